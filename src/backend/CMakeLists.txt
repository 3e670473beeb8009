lagsweep_layer(backend lagsweep_codegen Threads::Threads ${CMAKE_DL_LIBS})

string(REGEX MATCHALL "-f(no-)?sanitize[^ ]*" kernel_flags "${CMAKE_CXX_FLAGS}")
if(kernel_flags)
  # With the checks in, -O2 takes minutes. So do the checks left out here, which keep every temporary in memory;
  # LAGSWEEP_CXXFLAGS=-fsanitize=undefined brings them back.
  list(APPEND kernel_flags -O1 -fno-sanitize=null,alignment,object-size,vptr,pointer-overflow
    -fno-sanitize-address-use-after-scope)
endif()
list(JOIN kernel_flags " " kernel_flags)
target_compile_definitions(lagsweep_backend PRIVATE LAGSWEEP_KERNEL_FLAGS="${kernel_flags}")

if(NOT LAGSWEEP_HAS_CUDA)
  target_sources(lagsweep_backend PRIVATE no_cuda/gpu.cpp)
  return()
endif()

file(GLOB cuda_sources CONFIGURE_DEPENDS cuda/*.cpp)
target_sources(lagsweep_backend PRIVATE ${cuda_sources} ${PROJECT_SOURCE_DIR}/kernels/thrust_collation.cu)
target_compile_options(lagsweep_backend PRIVATE
  $<$<COMPILE_LANGUAGE:CUDA>:--expt-relaxed-constexpr $<$<BOOL:${LAGSWEEP_WERROR}>:--Werror=all-warnings>>)
target_link_libraries(lagsweep_backend PUBLIC CUDA::cudart)
