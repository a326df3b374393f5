// Default places, relative to the working directory.

export const BUILD_FOLDER = "outputs/build";
export const RELEASES_FOLDER = "outputs/releases";
export const SNAPSHOTS_FOLDER = "raw/snapshots";
