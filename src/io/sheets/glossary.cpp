#include "io/sheets/glossary.hpp"

#include <array>
#include <cassert>
#include <unordered_map>

#include "io/sheets/currencies.hpp"
#include "io/sheets/words.hpp"

namespace flexlot::sheets {
namespace {

struct Synonyms {
  TermKind kind;
  /// Folded. The first stands for them all. Regular plurals and compounds need no entry.
  std::string_view words;
  double size = 0;
};

constexpr auto kSynonyms = std::to_array<Synonyms>({
    {TermKind::kWord,
     "item items art fg article artikel articulo artigo articolo articoli product produkt produit "
     "producto produto prodotto prodotti part teil teile sku material materiale materiali "
     "materiais materiaal matnr erzeugnis reference referencia ref pn itens onderdeel sach"},
    {TermKind::kWord,
     "machine maschine maquina macchina macchine macchinario line linie ligne linea linee linha "
     "lijn resource ressource recurso risorsa risorse equipment equipement equipo equipamento "
     "anlage impianto impianti press presse workstation station asset cell wc arbpl werkplek "
     "aggregat"},
    {TermKind::kWord, "id no nr num number nummer numero code codigo codice cod"},
    {TermKind::kWord, "name nom nombre nome naam"},
    {TermKind::kWord,
     "description desc bezeichnung designation descripcion descricao descrizione omschrijving "
     "libelle"},
    {TermKind::kWord, "work working arbeit travail trabajo trabalho lavoro werk"},
    {TermKind::kWord, "center ctr cntr centre centro centri platz platze poste puesto posto"},
    {TermKind::kWord, "group gruppe groupe grupo gruppo groep"},
    {TermKind::kWord, "family families familie famille familia famiglia famiglie"},
    {TermKind::kWord,
     "keep kept retain retained stay persistent preserve preserved erhalt erhalten behalt behalten "
     "bleibt conserve conserva conservation conservado mantiene mantem behoud behoudt"},
    {TermKind::kWord,
     "time zeit temps tiempo tempo tempi tijd duration dauer duree duracion duracao durata duur"},
    {TermKind::kWord,
     "cost kosten kost cout coste costo costi custo expense spesa spese gasto despesa charge fee "
     "frais"},
    {TermKind::kWord, "price preis prix precio preco prezzo prijs"},
    {TermKind::kWord, "value wert valeur valor valore waarde"},
    {TermKind::kWord,
     "setup changeover changeovers prep cleanout turnaround change switchover switch makeready "
     "cleaning cleandown washout "
     "startup retooling cip transition montaje reinigung nettoyage limpieza limpeza pulizia rust "
     "rusten umrust umrustung einricht wechsel reglage changement lancement preparation "
     "preparacion preparacao preparazione cambio ajuste alistamiento troca attrezzaggio "
     "allestimento omstel omstelling instel ombouw"},
    {TermKind::kWord,
     "holding keeping hold store mantener carrying carry storage warehousing warehouse entrepot "
     "almacen armazem magazijn haltung lagerung stockage possession detention almacenamiento "
     "almacenaje mantenimiento posesion armazenagem armazenamento estocagem manutencao posse "
     "stoccaggio mantenimento opslag"},
    {TermKind::kWord,
     "stock inv oh boh inventory inventario inventaire hand onhand soh qoh lager bestand "
     "existencia "
     "estoque giacenza giacenze scorta scorte magazzino voorraad"},
    {TermKind::kWord,
     "initial opening beginning beg anfang anfangs inicial iniziale depart apertura abertura"},
    {TermKind::kWord, "current actual aktuell aktueller actuel atual attuale huidige huidig"},
    {TermKind::kWord, "start starting begin beginn debut inicio inizio comienzo aanvang"},
    {TermKind::kWord, "backlog backlogging"},
    {TermKind::kWord,
     "late lateness backorder missed short backordered delayed delinquent behind owed unfilled "
     "unfulfilled "
     "unmet reliquat backordering overdue arrears delay tardiness shortage stockout "
     "ruckstand ruckstandig verzug verspatung uberfallig fehlmenge fehlmengen retard rupture "
     "penurie arriere souffrance atraso atrasado atrasada retraso retrasado vencido vencida "
     "faltante falta ruptura ritardo arretrato arretrati scaduto achterstand laat achterstallig "
     "nalevering naleverings tekort"},
    {TermKind::kWord,
     "capacity capacities cap kapazitat kapa capacite capacidad capacidade capacita capaciteit"},
    {TermKind::kWord,
     "available availability avail verfugbar verfugbare verfugbarkeit disponible disponibili "
     "disponibile disponivel disponiveis disponibilite disponibilidad disponibilidade "
     "disponibilita beschikbaar beschikbare"},
    {TermKind::kWord,
     "run running runs production processing operating operatoire machining manufacturing lauf "
     "bearbeitung fertigung produktion herstell betrieb fabrication produccion fabricacion "
     "producao fabricacao processamento produzione lavorazione productie bewerking"},
    {TermKind::kWord, "cycle takt zyklus ciclo cyclus"},
    {TermKind::kWord,
     "speed throughput output leistung ausbringung durchsatz geschwindigkeit cadence vitesse debit "
     "velocidad cadencia rendimiento velocidade velocita cadenza productivity productividad "
     "produtividade productivite produttivita snelheid"},
    {TermKind::kWord, "rate satz taux tasa taxa tasso ritmo"},
    {TermKind::kWord, "interest zins zinsen interet interes juros interesse rente"},
    {TermKind::kWord,
     "installed tooled validated qualified approved certified enabled existing released "
     "installiert qualifiziert freigegeben vorhanden installe installee qualifie qualifiee "
     "homologue instalado instalada calificado calificada cualificado cualificada homologado "
     "homologada qualificado qualificada habilitado habilitada installato installata qualificato "
     "qualificata abilitato abilitata geinstalleerd gekwalificeerd vrijgegeven"},
    {TermKind::kWord,
     "link verbindung zuordnung lien liaison affectation enlace vinculo asignacion ligacao "
     "ligacoes collegamento collegamenti assegnazione koppeling toewijzing assignment"},
    {TermKind::kWord,
     "qualification qual habilitacion habilitacao abilitazione enablement enable retrofit upgrade "
     "qualify qualifying approval certification validation installation tooling qualifizierung "
     "qualifikation freigabe homologation calificacion cualificacion homologacion instalacion "
     "qualificacao homologacao instalacao qualifica qualificazione omologazione installazione "
     "kwalificatie"},
    {TermKind::kWord,
     "investment capital invest capex investition investissement inversion investimento "
     "investimenti investering"},
    {TermKind::kWord, "budget presupuesto orcamento begroting etat"},
    {TermKind::kWord,
     "demand requirement bedarf bedarfe nachfrage demande besoin demanda necesidad necessidade "
     "domanda fabbisogno fabbisogni vraag behoefte"},
    {TermKind::kWord,
     "forecast fcst prognose prevision pronostico previsao previsoes previsione previsioni "
     "voorspelling"},
    {TermKind::kWord, "sales sale absatz umsatz vente venta venda vendita vendite verkoop afzet"},
    {TermKind::kWord,
     "order auftrag auftrage bestell bestellung commande pedido encomenda ordre orden ordem ordens "
     "ordine ordini bestelling bestel"},
    {TermKind::kWord,
     "quantity qty kwmeng qte qta qtd qtde quant cant volume menge anzahl quantite cantidad "
     "quantidade "
     "quantita aantal hoeveelheid"},
    {TermKind::kWord,
     "open ouverture pending unshipped undelivered outstanding remaining offen offene ouverte "
     "restante pendiente pendente aberta "
     "aberto aperta residua openstaand"},
    {TermKind::kWord, "date datum edatu termin fecha data"},
    {TermKind::kWord,
     "due req deliveries promise livrer evadere entregar faturar leveren deadline dispatch "
     "despatch deliver "
     "required requested need needed promised "
     "delivery ship shipping fallig falligkeit liefer lieferung wunsch echeance livraison entrega "
     "vencimiento vencimento consegna scadenza lever levering verval"},
    {TermKind::kWord,
     "step activity opn vornr task arbeitsschritt operation op oper sequence seq stage schritt "
     "vorgang avo "
     "arbeitsgang arbeitsfolge stufe etape phase operacion paso etapa secuencia operacao sequencia "
     "operazione fase stap volgorde"},
    {TermKind::kWord, "routing route arbeitsplan arbeitsplane gamme ruta roteiro routering cicli"},
    {TermKind::kWord,
     "lot batch campaign kampagne campagne campana campanha campagna los lote lotto lotti partij"},
    {TermKind::kWord,
     "length lange longueur longitud lunghezza lengte size granularity grosse taille tamano "
     "tamanho dimensione grootte"},
    {TermKind::kWord,
     "setting parameter param option einstellung parametre parametro parametri ajustes "
     "configuracion configuracao configuracoes configuration config impostazione impostazioni "
     "instelling"},
    {TermKind::kWord, "key schlussel cle clave chave chiave sleutel"},
    {TermKind::kWord, "calendar kalender calendrier calendario"},
    {TermKind::kWord, "currency curr wahrung devise monnaie moneda moeda valuta munt"},
    {TermKind::kWord, "measure uom um mass mesure medida misura"},
    {TermKind::kWord, "minimum mindest smallest least minimo minima minimal minimale mini"},
    {TermKind::kWord, "maximum max maximo maxima maximal massimo massima hochst maximale maxi"},
    {TermKind::kWord, "limit ceiling grenze limite plafond tope limiet"},
    {TermKind::kWord, "level niveau nivel livello"},
    {TermKind::kWord, "target ziel soll cible objectif objetivo meta alvo obiettivo doel"},
    {TermKind::kWord, "closing ending end final finale schluss eind"},
    {TermKind::kWord,
     "safety buffer reserve sicherheit puffer securite seguridad seguranca sicurezza veiligheid"},
    {TermKind::kWord, "shortfall unterschreitung unterdeckung deficit"},
    {TermKind::kWord, "below under unter sous bajo abaixo sotto onder"},
    {TermKind::kWord,
     "lost verloren verlorene verlorener entgangen entgangene entgangener perdu perdue perdido "
     "perdida perso persa perse mancata mancate gemiste"},
    {TermKind::kWord, "margin profit marge margen margem margine gewinn deckungsbeitrag"},
    {TermKind::kWord,
     "multiple increment round rounding vielfache rundung arrondi multiplo redondeo arredondamento "
     "multipli arrotondamento veelvoud afronding"},
    {TermKind::kWord,
     "overtime ot mehrarbeit supplementaire sup extraordinaria straordinario straordinari "
     "straordinarie overwerk"},
    {TermKind::kWord, "extra additional zusatz adicional"},
    {TermKind::kWord,
     "receipt arrival inbound incoming zugang zugange eingang eingange wareneingang wareneingange "
     "reception arrivage recepcion entrada llegada recebimento arrivo arrivi ontvangst"},
    {TermKind::kWord, "transit transito unterwegs onderweg"},
    {TermKind::kWord, "customer client kunde cliente clienti klant"},
    {TermKind::kWord, "plan plano piano planung"},
    {TermKind::kWord, "portfolio carteira cartera carnet portafoglio"},
    {TermKind::kWord, "balance saldo solde rest reste"},
    {TermKind::kWord,
     "tool mould mold werkzeug outillage outil utillaje molde ferramenta attrezzatura stampo "
     "matrijs gereedschap"},
    {TermKind::kWord,
     "free unrestricted usable useable verwendbar verwendbarer utilisable utilizable frei freier "
     "libre livre libero libera vrije"},
    {TermKind::kWord, "today heute hoy hoje oggi vandaag"},
    {TermKind::kWord,
     "confirmed bestatigt bestatigte bestatigter confirme confirmee confirmado confirmada "
     "confermata bevestigd bevestigde"},
    {TermKind::kWord,
     "delivered shipped invoiced received produced completed geliefert gelieferte livree entregado "
     "entregada entregue consegnato consegnata geleverd"},
    {TermKind::kWord, "base basis"},
    {TermKind::kWord, "carryover vortrag ubertrag"},
    {TermKind::kWord, "status state zustand statut estado situacao stato"},
    // Beside one of these, a cost or a time is none of the plant's.
    {TermKind::kWord, "labour labor operator crew staff wage personal lohn mano oeuvre arbeid"},
    {TermKind::kWord, "scrap waste reject rework ausschuss rebut merma refugo scarto afval"},
    {TermKind::kWord,
     "energy power utility overhead freight transport packaging insurance tax energie energia "
     "strom fracht gemein frete"},
    {TermKind::kWord,
     "downtime idle break breakdown maintenance repair holiday wartung stillstand storung pause "
     "panne arret parada fermo onderhoud"},
    {TermKind::kWord, "lead queue wait waiting move shelf life durchlauf warte delai plazo prazo"},
    {TermKind::kWord,
     "used booked load loaded utilised utilized utilisation utilization auslastung belegt carga "
     "carico"},
    {TermKind::kWord,
     "last previous prior old ytd historic history vorjahr alt precedent anterior precedente "
     "vorig"},
    {TermKind::kWord, "purchase einkauf achat compra acquisto inkoop"},
    {TermKind::kWord,
     "scheduled geplant geplante prevu prevue previsto prevista previsti programado programada "
     "programmato gepland geplande"},
    {TermKind::kWord, "firm firmed committed fest feste fixiert fixierte ferme firme confermati"},
    {TermKind::kWord,
     "frozen freeze fence eingefroren eingefrorene gefroren fixierung gele gelee fige figee "
     "congelado congelada congelato congelati congelate bevroren"},
    {TermKind::kWord, "horizon zone horizont horizonte orizzonte"},
    {TermKind::kWord, "from ab partir desde dal partire vanaf"},
    {TermKind::kWord,
     "space footprint flache raum stellplatz stellplatze espace emplacement espacio espaco spazio "
     "ingombro ruimte"},
    {TermKind::kMild,
     "average avg mean durchschnitt moyen moyenne promedio medio media gemiddeld gemiddelde"},
    {TermKind::kMild,
     "standard norm vorgabe estandar padrao standaard nominal planned estimated typical usual "
     "regular normal"},
    {TermKind::kMild, "net netto nette neto neta liquido liquida effective"},
    {TermKind::kMild,
     "once one off einmalig unique unico eenmalig fixed fix fixe fijo fixo fisso vaste"},
    {TermKind::kMild, "optional"},
    {TermKind::kMild, "sanction"},
    {TermKind::kMild, "procedure"},
    {TermKind::kIdle,
     "of the if te is by being already for to on at and as up over list master table sheet de des "
     "du la le les el del do da dos das di della dei der die von van het und et y e stamm daten "
     "liste lista lijst serie x"},
    // What "mm:ss" is respelled with.
    {TermKind::kIdle, "sixtieths"},
    {TermKind::kIn, "in en em"},
    {TermKind::kPer, "per pro je par por al alla each every cada a an"},
    {TermKind::kPercent,
     "% percent percentage pct prozent pourcent porcentaje percentual percentuale procent"},
    {TermKind::kScale,
     "thousand k tsd tausend mille millier mil miles milhar milhares mila migliaia duizend "
     "duizenden duizendtallen ths thou",
     1e3},
    {TermKind::kScale,
     "million mm mio mln mill millon millones milhao milhoes milione milioni miljoen", 1e6},
    {TermKind::kScale, "billion bn mrd milliard milliarde miljard", 1e9},
    {TermKind::kScale, "lakh", 1e5},
    {TermKind::kScale, "crore", 1e7},
    {TermKind::kScale, "hundred hundert cien cem cento centinaia honderd", 100},
    {TermKind::kScale, "dozen dz doz dutzend douzaine docena duzia dozzina dozijn", 12},
    {TermKind::kScale, "cent ct centime centimo centavo centesimi pence", 0.01},
    {TermKind::kMinuteOrMillion, "m mn"},
    {TermKind::kTime, "millisecond ms", 1e-3},
    {TermKind::kTime, "second s sec secs sekunde seconde seg segundo secondo secondi", 1},
    {TermKind::kTime, "minute min mins minuto minuti minuut", 60},
    {TermKind::kTime, "hour h hr hrs hs std stunde heure hora ora ore uur uren", 3600},
    {TermKind::kTime, "shift schicht equipe turno turni ploeg dienst"},
    {TermKind::kTime, "day d tag tage jour dia giorno giorni gg dag"},
    {TermKind::kSpan,
     "week wk wks w kw cw woche kalenderwoche semaine semana sem settimana settimane sett weken"},
    {TermKind::kSpan, "fortnight quinzaine quincena quinzena"},
    {TermKind::kSpan, "month mo mth mon monat monate mois mes meses mese mesi maand", 1},
    {TermKind::kSpan, "quarter qtr quartal trimestre trimestri kwartaal", 3},
    {TermKind::kSpan, "year yr annum jahr jahre annee ans ano anno anni jaar", 12},
    {TermKind::kSpan, "period periode periodo periodi bucket"},
    {TermKind::kGoods,
     "unit u un ud uds unid einheit unite unidad unidade unita eenheid eenheden unitaire unitario "
     "unitaria einzel"},
    {TermKind::kGoods,
     "piece pc pcs pce ea stuck stk st stck pieza pza pzs peca pezzo pezzi pz stuk bottle flasche "
     "bouteille botella garrafa bottiglia bottiglie fles flessen jar glas glaser pot can dose tin "
     "lata tube cup shot sheets"},
    {TermKind::kGoods,
     "case cs carton ctn box karton kiste caisse caja caixa cx scatola scatole cartone cartoni "
     "doos crate colis"},
    {TermKind::kGoods,
     "pack packet package packung paquet paquete gebinde verpackung conditionnement envase "
     "embalagem imballo verpakking pacote confezione confezioni pak"},
    {TermKind::kGoods, "pallet pal palette palet palete bancale bancali"},
    {TermKind::kGoods, "bag sack sac saco sacco sacchi zak"},
    {TermKind::kGoods, "roll rolle rouleau rollo rolo rotolo rotoli rol reel coil"},
    {TermKind::kGoods, "drum barrel keg fass fut barril fusto vat"},
    {TermKind::kGoods, "metre meter metro metri"},
    {TermKind::kGoods, "m² sqm qm"},
    {TermKind::kGoods, "m³ cbm", 1e6},
    {TermKind::kGoods, "pair paar paire coppia"},
    {TermKind::kGoods, "gallon gal"},
    {TermKind::kGoods, "ton"},
    {TermKind::kGoods, "gram g gr gramm gramme gramo grama grammi", 1},
    {TermKind::kGoods, "kilogram kg kilo kilogramm kilogramme quilo chilo chili", 1e3},
    {TermKind::kGoods, "pound lb lbs", 453.59237},
    {TermKind::kGoods, "tonne t mt tonelada tonnellata tonnellate", 1e6},
    {TermKind::kGoods, "litre l ltr liter litro litri", 1e3},
    {TermKind::kGoods, "hectolitre hl hectoliter hektoliter", 1e5},
});

struct Shorthand {
  std::string_view meaning;
  std::string_view words;
};

constexpr auto kShorthands = std::to_array<Shorthand>({
    {"per hour", "hourly stundlich horaire horaria horario oraria orario"},
    {"per day",
     "daily taglich tagliche tages journalier journaliere quotidien diario diaria giornaliero "
     "giornaliera giornaliere dagelijks dagelijkse"},
    {"per week",
     "weekly wochentlich wochentliche hebdomadaire hebdo semanal semanais settimanale settimanali "
     "wekelijks wekelijkse"},
    {"per fortnight", "fortnightly"},
    {"per month",
     "monthly monatlich monatliche mensuel mensuelle mensual mensal mensais mensile mensili "
     "maandelijks maandelijkse"},
    {"per quarter", "quarterly trimestriel trimestrielle trimestral trimestrale"},
    {"per year",
     "yearly annual annually annualised annualized pa jahrlich jahrliche jahres annuel annuelle "
     "anual annuo annua "
     "annuale jaarlijks jaarlijkse"},
    {"unit per hour", "uph pph bph"},
    {"unit per minute", "upm ppm bpm"},
    {"thousand piece", "kpcs tstk"},
    {"minimum order quantity", "moq"},
    {"order quantity", "ordered bestellt commandee pedida ordinata besteld"},
    {"space", "platzbedarf"},
    {"standard time", "smv"},
    {"open purchase order", "onorder"},
    {"sanction cost",
     "penalty penalties penalite penalizacion penalidad penalidade penalita penale multa boete "
     "strafe"},
    {"run procedure", "process prozess proceso processo"},
    {"overtime hour", "uberstunde overuren"},
    {"pack length", "vpe verpackungseinheit"},
});

using Glossary = std::unordered_map<std::string_view, Terms>;

Glossary make_glossary() {
  Glossary glossary;
  const auto add = [&](std::string_view words, const Terms& terms) {
    for (const std::string_view word : split(words, ' ')) {
      [[maybe_unused]] const bool is_new = glossary.emplace(word, terms).second;
      assert(is_new);
    }
  };
  for (const Synonyms& entry : kSynonyms) {
    add(entry.words, {{entry.kind, std::string(split(entry.words, ' ').front()), entry.size}});
  }
  for (const Currency& currency : currencies()) {
    for (const std::string_view words : {currency.marks, currency.words}) {
      add(words, {{TermKind::kCurrency, std::string(currency.name)}});
    }
  }
  for (const Shorthand& entry : kShorthands) {
    Terms terms;
    for (const std::string_view word : split(entry.meaning, ' ')) {
      terms.push_back(glossary.at(word).front());
    }
    if (has_term(terms, TermKind::kPer)) terms.push_back({TermKind::kBreak});
    add(entry.words, terms);
  }
  return glossary;
}

}  // namespace

const Terms* look_up(std::string_view word) {
  static const Glossary glossary = make_glossary();
  const auto found = glossary.find(word);
  return found == glossary.end() ? nullptr : &found->second;
}

}  // namespace flexlot::sheets
