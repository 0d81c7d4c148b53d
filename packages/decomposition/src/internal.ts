// For the other demandflex packages, which pin this one's exact version. It may change in any release.
export {};
