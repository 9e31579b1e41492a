appId: org.support-studio.desktop
directories:
  output: release
icon: assets/icon.png
files: [dist/**, assets/**, "!**/*.map"]
# Worker threads and the sample's attachments are read as plain files.
asar: false
# The native modules come prebuilt, for an interface that Electron and Node share.
npmRebuild: false
fileAssociations:
  - { ext: ssincident, name: Support Studio incident, mimeType: application/x-support-studio-incident }
  - { ext: sspack, name: Support Studio knowledge pack, mimeType: application/x-support-studio-pack }
  - { ext: ssratings, name: Support Studio ratings, mimeType: application/x-support-studio-ratings }
  - { ext: ssexchange, name: Support Studio conversation, mimeType: application/x-support-studio-exchange }
linux:
  category: Office
