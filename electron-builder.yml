appId: org.seeingconsole.app
directories:
  output: release
  buildResources: build/icons
artifactName: seeing-console-${version}-${os}-${arch}.${ext}
publish: null

# The native modules ship N-API prebuilds, which work in every Electron. Only this platform's are kept.
npmRebuild: false
files:
  - dist/**
  - '!dist/cli.cjs'
  - '!**/prebuilds/!(${platform}-*${arch}*)/**'
  - '!**/*musl*.node'
  - '!**/node_modules/{@photostructure/sqlite,@serialport/bindings-cpp}/{src,scripts,build}/**'
  - '!**/node_modules/node-addon-api/**'
  - '!**/*.map'
asarUnpack:
  - '**/*.node'

electronFuses:
  runAsNode: false
  enableNodeOptionsEnvironmentVariable: false
  enableNodeCliInspectArguments: false
  enableEmbeddedAsarIntegrityValidation: true
  onlyLoadAppFromAsar: true
  resetAdHocDarwinSignature: true

linux:
  target: [tar.gz]
  executableName: seeing-console
  icon: build/icons
  category: Science;Astronomy
  maintainer: The Seeing Console developers
  syncDesktopName: true
  # A tar.gz installs nothing, so it carries its desktop entry, icon and udev rule beside the program.
  extraFiles:
    - { from: build/desktop, to: . }
    - { from: build/icons/256x256.png, to: seeing-console.png }
    - { from: build/station/70-seeing-console.rules, to: 70-seeing-console.rules }
appImage:
  category: Science;Astronomy
win:
  target: [nsis]
  icon: build/icons/256x256.png
nsis:
  oneClick: false
  allowToChangeInstallationDirectory: true
  deleteAppDataOnUninstall: false
mac:
  target: [dmg]
  icon: build/icons/512x512.png
  category: public.app-category.weather
