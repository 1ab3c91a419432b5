// Named here, where it is a dependency, so that it is found however packages are laid out.
/// <reference types="node" />
