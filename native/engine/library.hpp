// Finds a kernel's table of functions by its name. Tables stay valid for the life of the process.
#pragma once

#include <string>
#include <vector>

namespace monopath {

// The instruction sets that built-in kernels exist for and this CPU runs, the fastest first.
std::vector<std::string> instructionSets();

// Null when there is no such built-in kernel.
const void* findBuiltinKernel(const std::string& name, const std::string& instructionSet);

const void* loadCompiledKernel(const std::string& name, const std::string& file);

}  // namespace monopath
