// For Emscripten's linker: the functions that exports.cpp takes from JavaScript.
addToLibrary({
  flexlot_tell__deps: ["$UTF8ToString"],
  flexlot_tell: (news) => Module.onNews(UTF8ToString(news)),
});
