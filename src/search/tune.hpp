#pragma once
#include <cstdlib>
inline double tune(const char* name, double value) {
  const char* s = std::getenv(name);
  return s ? std::atof(s) : value;
}
#define TUNE(name, value) static const double name = tune(#name, value)
