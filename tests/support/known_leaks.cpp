// libxlsxwriter 1.1.4 copies the formula of a drop-down twice, and loses one copy of some 60 bytes.
extern "C" [[gnu::visibility("default")]] const char* __lsan_default_suppressions() {
  return "leak:lxw_strdup\n";
}
