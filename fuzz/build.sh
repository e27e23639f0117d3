# How `run` and `cover` build. They include this file, from its folder.
#
# Instrumented code is slower, and each of its edges makes the fuzzer keep inputs. So a target has only
# what it is there to explore instrumented. Cargo does not see the flags that `instrument` adds: builds
# of a package with different ones must also differ in their profile, or they are taken for the same.

folder=${CARGO_TARGET_DIR:-target}/instrumented
binaries=$folder/release

coverage_flag=-Cllvm-args=-sanitizer-coverage
edges="--cfg fuzzing -Cpasses=sancov-module $coverage_flag-level=3 $coverage_flag-pc-table
    $coverage_flag-inline-8bit-counters -Cllvm-args=-simplifycfg-branch-fold-threshold=0"

# build PACKAGES FLAGS CARGO-ARGUMENT...
build() {
    packages=$1 flags=$2
    shift 2
    ETCS_PACKAGES=$packages ETCS_FLAGS=$flags RUSTC_WRAPPER=$PWD/instrument \
        cargo build --locked --release --no-default-features --target-dir "$folder" "$@"
}

# The same, on a language that is not instrumented.
build_on_plain_language() {
    build "$@" --config profile.release.package.etcs-language.debug-assertions=false
}

features_of() {
    awk -v name="\"$1\"" '
        $1 == "name" { is_it = $3 == name }
        is_it && $1 == "required-features" { sub(/.*\[/, ""); gsub(/[]" ]/, ""); print }
    ' Cargo.toml
}

# build_targets TARGET...
build_targets() {
    codec= logic=
    for target; do
        features=$(features_of "$target")
        case $features in
            '' | model) codec="$codec --bin=$target --features=$features" ;;
            *) logic="$logic --bin=$target --features=$features" ;;
        esac
    done
    # The codec's targets read bits, so the operands of comparisons help them. They never call the
    # kernel, which the independent model's package links.
    [ -z "$codec" ] ||
        build "etcs-language etcs-benches etcs-fuzz" "$edges $coverage_flag-trace-compares" $codec \
            --config profile.release.package.etcs-kernel.opt-level=0
    [ -z "$logic" ] ||
        build_on_plain_language "etcs-kernel etcs-sim etcs-ffi etcs-cli etcs-fuzz" "$edges" $logic
}
