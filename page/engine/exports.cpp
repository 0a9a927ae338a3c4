// What the WebAssembly module exports and imports. ui/worker.ts is the other side.
#include <string>

#include "engine.hpp"

extern "C" {

/// See imports.js.
void flexlot_tell(const char* news);

/// The reply lasts until the next call.
const char* flexlot_call(const char* call) {
  static flexlot::page::Engine engine([](const std::string& news) { flexlot_tell(news.c_str()); });
  static std::string reply;
  reply = {};
  reply = engine.call(call);
  return reply.c_str();
}
}
