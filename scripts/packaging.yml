appId: org.support-studio.desktop
directories:
  output: release
icon: assets/icon.png
files:
  - dist/{desktop,preload,worker,*-thread}.cjs
  - dist/renderer/**
  - assets/{icon.png,sample/**}
  - "!**/*.{map,ts,mts,cts,c,cc,cpp,h,gyp}"
  - "!node_modules/**/{README,CHANGELOG}*"
  # Of the OCR engine, the builds for browsers; of its data, the set for the older engine.
  - "!node_modules/tesseract.js-core/*.wasm.js"
  - "!node_modules/@tesseract.js-data/eng/4.0.0/**"
  # Only the command needs this, to start the window.
  - "!node_modules/electron/**"
# Worker threads cannot read the archive.
asarUnpack: [dist/worker.cjs, dist/*-thread.cjs, assets/**, node_modules/**]
# The native modules come prebuilt, for an interface that Electron and Node share.
npmRebuild: false
electronLanguages: [en-US, en]
electronFuses:
  runAsNode: false
  enableNodeOptionsEnvironmentVariable: false
  enableNodeCliInspectArguments: false
  enableCookieEncryption: true
  enableEmbeddedAsarIntegrityValidation: true
  onlyLoadAppFromAsar: true
  grantFileProtocolExtraPrivileges: false
  resetAdHocDarwinSignature: true
fileAssociations:
  - { ext: ssincident, name: Support Studio incident, mimeType: application/x-support-studio-incident }
  - { ext: sspack, name: Support Studio knowledge pack, mimeType: application/x-support-studio-pack }
  - { ext: ssratings, name: Support Studio ratings, mimeType: application/x-support-studio-ratings }
  - { ext: ssexchange, name: Support Studio conversation, mimeType: application/x-support-studio-exchange }
artifactName: support-studio-${version}-${os}-${arch}.${ext}
win:
  target: nsis
nsis:
  # File associations need an installation for all users.
  perMachine: true
  oneClick: false
  allowToChangeInstallationDirectory: true
mac:
  target: dmg
  category: public.app-category.productivity
linux:
  target: [AppImage, tar.gz]
  category: Office
