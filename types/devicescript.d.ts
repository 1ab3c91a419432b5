// What every DeviceScript program sees without importing it.
/// <reference path="../dist/types/core/src/corelib.d.ts" />
/// <reference path="../dist/types/core/src/devicescript-boards.d.ts" />
/// <reference path="../dist/types/core/src/devicescript-core.d.ts" />
/// <reference path="../dist/types/core/src/devicescript-lib.d.ts" />
/// <reference path="../dist/types/core/src/devicescript-servers.d.ts" />
/// <reference path="../dist/types/core/src/devicescript-spec.d.ts" />
/// <reference path="../dist/types/core/src/index.ts" />
/// <reference path="../src/device/runtimes/devicescript/iterators.d.ts" />
