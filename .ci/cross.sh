# What `run` and `platforms` share to compile for other systems. It needs `set -e`, and `target` set to cargo's folder.
#
# It needs no rustup. The compiler is Debian's, because Debian has the sources of that compiler's standard library.

# apt_install PACKAGE...
apt_install() {
    if ! dpkg -s "$@" >/dev/null 2>&1; then
        apt-get update -qq
        DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends "$@"
    fi
}

use_debian_compiler() {
    # A folder of its own, so that the two compilers do not replace each other's builds.
    export CARGO_TARGET_DIR=$target/platforms RUSTC=/usr/bin/rustc
    # `-Zbuild-std` is unstable.
    export RUSTC_BOOTSTRAP=1
}

# Nothing is linked, so the allocator's C code is left out, and no C compiler for these systems is needed.
check_windows_and_macos() (
    use_debian_compiler
    local system options=()
    for system in x86_64-pc-windows-msvc aarch64-apple-darwin; do
        options+=(--target "$system" --config "target.$system.mimalloc.rustc-link-lib=[]")
    done
    # Even for a check, cargo would generate the standard library's code.
    export RUSTFLAGS='-D warnings --cfg rsx_dev -Zno-codegen'
    # Without its features, the standard library has fewer crates to check.
    cargo check --locked -Zbuild-std -Zbuild-std-features= "${options[@]}" -p rsxc -p rsx-runtime --lib --bins
)
