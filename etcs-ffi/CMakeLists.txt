# Builds the C library with Cargo. Give this folder to add_subdirectory, and link etcs::etcs.
cmake_minimum_required(VERSION 3.16)
project(etcs LANGUAGES NONE)

set(ETCS_TARGET "" CACHE STRING "A Rust target such as thumbv7em-none-eabihf, or empty for the host's")
set(ETCS_BUILD_DIR "${CMAKE_CURRENT_BINARY_DIR}/cargo" CACHE PATH "Where Cargo builds")
set(ETCS_FEATURES "" CACHE STRING "prove-no-panic, so that a program links only if the library cannot panic")
find_program(ETCS_CARGO cargo HINTS "$ENV{HOME}/.cargo/bin" NO_CMAKE_FIND_ROOT_PATH)
if(NOT ETCS_CARGO)
    message(FATAL_ERROR "etcs is built with Cargo, which was not found: install Rust, or set ETCS_CARGO")
endif()

set(folder "${ETCS_BUILD_DIR}")
set(options "")
if(ETCS_TARGET)
    string(APPEND folder "/${ETCS_TARGET}")
    list(APPEND options --target "${ETCS_TARGET}")
endif()
if(ETCS_FEATURES)
    list(APPEND options --features "${ETCS_FEATURES}")
endif()
set(library "${folder}/c-library/libetcs_ffi.a")

# Cargo is asked each time, and leaves the file alone if nothing has changed.
add_custom_target(etcs_cargo
    COMMAND "${ETCS_CARGO}" rustc --lib --crate-type staticlib --config profile.toml
        --profile c-library --target-dir "${ETCS_BUILD_DIR}" ${options}
    WORKING_DIRECTORY "${CMAKE_CURRENT_SOURCE_DIR}"
    BYPRODUCTS "${library}"
    USES_TERMINAL VERBATIM)

add_library(etcs::etcs STATIC IMPORTED GLOBAL)
set_target_properties(etcs::etcs PROPERTIES
    IMPORTED_LOCATION "${library}"
    INTERFACE_INCLUDE_DIRECTORIES "${CMAKE_CURRENT_SOURCE_DIR}/include")
add_dependencies(etcs::etcs etcs_cargo)
