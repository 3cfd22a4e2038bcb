//! The dependencies that the projects have. Prefer one of these to a new one, which costs another build of precast.

/// A project's dependencies, and where it is built.
#[derive(Clone, Copy)]
pub struct Setup {
    /// The end of the package's manifest, in which `$REPOSITORY` stands for this repository's folder.
    pub manifest: &'static str,
    /// Cargo locks a target folder while it builds, so setups that have little in common use different ones.
    pub target_folder: &'static str,
}

/// No dependencies yet. The guide's test starts from this, and adds those of [`AS_IN_THE_GUIDE`].
pub const EMPTY: Setup = Setup { manifest: "[dependencies]\n", target_folder: "builds-guide" };

/// What a project takes if its features do not matter.
pub const AS_IN_THE_GUIDE: Setup = Setup {
    manifest: "
        [dependencies]
        chrono = '0.4'
        precast = { path = '$REPOSITORY/runtime', features = ['chrono'] }",
    ..EMPTY
};

/// The program has the default features, and its build script has more.
pub const WITH_BUILD_SCRIPT: Setup = Setup {
    manifest: "
        [dependencies]
        precast.path = '$REPOSITORY/runtime'
        [build-dependencies]
        precast = { path = '$REPOSITORY/runtime', features = ['reload', 'mtemplate'] }
        precast-codegen.path = '$REPOSITORY/codegen'",
    target_folder: "builds-features",
};

/// The program has live reload. The build dependency makes its precast the same as [`WITH_BUILD_SCRIPT`]'s script has.
pub const RELOADING: Setup = Setup {
    manifest: "
        [dependencies]
        precast = { path = '$REPOSITORY/runtime', features = ['reload', 'mtemplate'] }
        [build-dependencies]
        precast-codegen.path = '$REPOSITORY/codegen'",
    ..WITH_BUILD_SCRIPT
};

/// precast goes by the name `go`, and has no interpreter.
pub const RENAMED: Setup = Setup {
    manifest: "
        [dependencies]
        go = { package = 'precast', path = '$REPOSITORY/runtime', default-features = false, features = ['mtemplate'] }",
    ..WITH_BUILD_SCRIPT
};
