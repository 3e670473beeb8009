#include "cli/link.hpp"

#include <dlfcn.h>
#include <fmt/core.h>
#include <sched.h>
#include <sys/prctl.h>
#include <unistd.h>

#include <algorithm>
#include <csignal>
#include <cstdlib>
#include <filesystem>

#include "lagsweep/error.hpp"
#include "model/numbers.hpp"

namespace lagsweep::cli {
namespace {

constexpr const char* module_file = "lagsweep-mpi.so";

int launchedRanks() {
  const auto count = [](const char* name) {
    const char* value = std::getenv(name);
    return value ? static_cast<int>(std::clamp(model::tryNumber(value).value_or(1), 1.0, 1e9)) : 1;
  };
  if (const char* choice = std::getenv("LAGSWEEP_MPI"); choice && std::string_view(choice) == "0") return 1;
  // Open MPI, MPICH and its relatives, and Slurm's srun with PMIx.
  return std::max({count("OMPI_COMM_WORLD_SIZE"), count("PMI_SIZE"),
                   std::getenv("PMIX_RANK") ? count("SLURM_STEP_NUM_TASKS") : 1});
}

// Left to itself, Open MPI pins each of two ranks to one core, and the rest of the node would idle. A
// placement that the user asked for stands.
void undoDefaultBinding() {
  if (!std::getenv("OMPI_MCA_orte_bound_at_launch")) return;
  for (const char* choice :
       {"OMPI_MCA_hwloc_base_binding_policy", "OMPI_MCA_rmaps_base_mapping_policy",
        "OMPI_MCA_hwloc_base_cpu_list", "OMPI_MCA_hwloc_base_cpu_set", "OMPI_MCA_orte_rankfile"}) {
    if (std::getenv(choice)) return;
  }
  cpu_set_t cores;
  if (::sched_getaffinity(::getppid(), sizeof cores, &cores) == 0)
    ::sched_setaffinity(0, sizeof cores, &cores);
}

// Beside the program in a build tree, and in lib/lagsweep once installed.
std::filesystem::path findModule(int ranks) {
  const std::filesystem::path programs = std::filesystem::read_symlink("/proc/self/exe").parent_path();
  for (const auto& folder : {programs, programs / "../lib/lagsweep"}) {
    if (exists(folder / module_file)) return folder / module_file;
  }
  throw InputError(
      fmt::format("launched as {} MPI ranks, but this build has no MPI ({} is missing). Run it without "
                  "mpirun, or install Open MPI (libopenmpi-dev) and build again",
                  ranks, module_file));
}

}  // namespace

std::unique_ptr<Link> connectIfLaunched() {
  const int ranks = launchedRanks();
  if (ranks == 1) return nullptr;
  // Open MPI's own plug-ins need its symbols to be global.
  void* library = ::dlopen(findModule(ranks).c_str(), RTLD_NOW | RTLD_GLOBAL);
  void* connect = library ? ::dlsym(library, "lagsweepConnect") : nullptr;
  if (!connect) throw RunError(fmt::format("cannot load MPI: {}", ::dlerror()));
  ::prctl(PR_SET_PDEATHSIG, SIGKILL);  // A rank that outlived a killed launcher would keep the folder locked.
  undoDefaultBinding();
  std::unique_ptr<Link> link(reinterpret_cast<decltype(&lagsweepConnect)>(connect)());
  if (link->seats().job.size != ranks) {
    throw RunError("the launcher belongs to another MPI than the one that lagsweep was built with");
  }
  return link;
}

}  // namespace lagsweep::cli
