// A test double of libnvrtc, whose PTX is the source itself. It refuses all sources while DOUBLE_REFUSE is
// set.
#include <string>

#include "device/cuda/api.hpp"
#include "machine.hpp"

using namespace monopath::device::cuda;

struct _nvrtcProgram {
  std::string source, log;
};

#define DECLARE(name, suffix, parameters) extern "C" Status name parameters;
MONOPATH_NVRTC(DECLARE)

Status nvrtcVersion(int* major, int* minor) { return *major = 13, *minor = 0, 0; }
Status nvrtcCreateProgram(_nvrtcProgram** program, const char* source, const char*, int, const char* const*,
                          const char* const*) {
  return *program = new _nvrtcProgram{source, ""}, 0;
}
Status nvrtcDestroyProgram(_nvrtcProgram** program) { return delete *program, 0; }
Status nvrtcCompileProgram(_nvrtcProgram* program, int count, const char* const* options) {
  require(std::set<std::string>(options, options + count).contains("--fmad=false"), "nothing may be fused");
  if (!getenv("DOUBLE_REFUSE")) return 0;
  return program->log = "kernel.cu(1): the double refuses", 6;
}
Status nvrtcGetProgramLogSize(_nvrtcProgram* program, size_t* size) {
  return *size = program->log.size() + 1, 0;
}
Status nvrtcGetProgramLog(_nvrtcProgram* program, char* log) {
  return std::strcpy(log, program->log.c_str()), 0;
}
Status nvrtcGetPTXSize(_nvrtcProgram* program, size_t* size) { return *size = program->source.size() + 1, 0; }
Status nvrtcGetPTX(_nvrtcProgram* program, char* ptx) { return std::strcpy(ptx, program->source.c_str()), 0; }
