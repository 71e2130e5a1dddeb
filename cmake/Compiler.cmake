# All that differs between compilers. The variables hold options for some of the targets and files.
#
#   light_optimisation  Code that integrates and draws nothing is optimised less, and compiles in two thirds of the time.
#   fused_arithmetic    Products and sums may be fused. Elsewhere they may not, since only some processors can do
#                       that, and a seed must give the same digits on all.
#   finite_arithmetic   The code meets no infinity, NaN or signed zero.

if(MSVC)
    add_compile_options(/W3 /utf-8 /bigobj /permissive- /Zc:__cplusplus /fp:precise)
    add_compile_definitions(_CRT_SECURE_NO_WARNINGS)
    set(light_optimisation "")
    set(fused_arithmetic /fp:contract)
    set(finite_arithmetic "")
else()
    # Designated initialisers leave the other members at their defaults on purpose.
    add_compile_options("$<$<COMPILE_LANGUAGE:CXX>:-Wall;-Wextra;-Wpedantic;-Wshadow;-Wfloat-conversion;-Wnon-virtual-dtor>"
        "$<$<COMPILE_LANGUAGE:CXX>:-Wno-missing-field-initializers;-ffp-contract=off>")
    set(light_optimisation $<$<CONFIG:Release>:-O1>)
    set(fused_arithmetic -ffp-contract=fast)
    set(finite_arithmetic -ffinite-math-only -fno-signed-zeros)
endif()

# GCC spends a sixth of its time collecting garbage unless it may first use this many kilobytes. In a unity build it
# takes each source file for a header, and would warn of the private types there.
add_compile_options("$<$<COMPILE_LANG_AND_ID:CXX,GNU>:--param=ggc-min-heapsize=600000;-Wno-subobject-linkage>")

if(WIN32)
    add_compile_definitions(NOMINMAX WIN32_LEAN_AND_MEAN)
endif()

if(MINGW)
    enable_language(RC)
    # GCC does not align the stack for AVX on Windows (its bug 54412), so aligned moves would crash.
    add_compile_options("$<$<COMPILE_LANG_AND_ID:CXX,GNU>:-Wa,-mbig-obj,-muse-unaligned-vector-move>")
    set(windows_manifest ${PROJECT_SOURCE_DIR}/core/system/utf8.rc)
elseif(WIN32)
    set(windows_manifest ${PROJECT_SOURCE_DIR}/core/system/utf8.manifest)
endif()
