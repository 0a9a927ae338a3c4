#include "engine.hpp"

#include <new>

#include "flexlot/io.hpp"
#include "model/heartbeat.hpp"

namespace flexlot::page {
namespace {

// A file's name need not be UTF-8.
std::string dumped(const nlohmann::json& value) {
  return value.dump(-1, ' ', false, nlohmann::json::error_handler_t::replace);
}

}  // namespace

nlohmann::json Engine::reply_to(std::string_view text) {
  const WithoutThreads alone;
  const nlohmann::json call = nlohmann::json::parse(text);
  const nlohmann::json& given = call.at("given");
  if (call.at("request") != "perform") return desk_.answer(call.at("request"), given);

  const double started = Deadline::now();
  const Instance plant = instance_from_json(given.at("plant").get_ref<const std::string&>());
  Task task = nlohmann::json::parse(given.at("task").get_ref<const std::string&>());
  task.seconds = std::max(task.seconds - (Deadline::now() - started), 0.0);
  perform(plant, task, [&](const News& news) { tell_(dumped(news)); });
  return nullptr;
}

std::string Engine::call(std::string_view text) {
  try {
    return dumped({{"value", reply_to(text)}});
  } catch (const InputError& error) {
    return dumped({{"fault", "input"}, {"lines", error.faults()}});
  } catch (const std::bad_alloc&) {
    return R"({"fault": "memory", "lines": []})";
  } catch (const std::length_error&) {
    // Where an address has 32 bits, this is how too large a vector fails.
    return R"({"fault": "memory", "lines": []})";
  } catch (const std::exception& error) {
    return dumped({{"fault", "internal"}, {"lines", nlohmann::json::array({error.what()})}});
  }
}

}  // namespace flexlot::page
