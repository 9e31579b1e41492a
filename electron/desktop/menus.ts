import { app, type BrowserWindow, Menu, type MenuItemConstructorOptions } from 'electron';
import { MENU_COMMANDS, type MenuCommand } from '#shared/bridge.ts';
import { sendEvent } from './ipc.ts';

const SEPARATOR = { type: 'separator' } as const;

export function installMenus(window: BrowserWindow): void {
  function item(id: MenuCommand): MenuItemConstructorOptions {
    const { label, key } = MENU_COMMANDS[id];
    return {
      id,
      label,
      accelerator: key && `CmdOrCtrl+${key}`,
      click: () => sendEvent(window.webContents, 'menu', id),
    };
  }
  const isMac = process.platform === 'darwin';
  const template: MenuItemConstructorOptions[] = [
    ...(isMac ? [{ role: 'appMenu' } as const] : []),
    {
      label: '&File',
      submenu: [
        item('new-incident'),
        item('analyse-files'),
        item('import'),
        item('open-file'),
        item('hub'),
        SEPARATOR,
        item('open-sample'),
        SEPARATOR,
        { role: isMac ? 'close' : 'quit' },
      ],
    },
    { role: 'editMenu' },
    {
      label: '&View',
      submenu: [
        item('palette'),
        item('switch-role'),
        SEPARATOR,
        { role: 'resetZoom' },
        { role: 'zoomIn' },
        { role: 'zoomOut' },
        { role: 'togglefullscreen' },
        { role: 'toggleDevTools', visible: !app.isPackaged },
      ],
    },
    { role: 'windowMenu' },
    { role: 'help', submenu: [{ role: 'about' }] },
  ];
  app.setAboutPanelOptions({ applicationName: app.name, applicationVersion: app.getVersion() });
  Menu.setApplicationMenu(Menu.buildFromTemplate(template));

  window.webContents.on('context-menu', (_event, { isEditable, selectionText }) => {
    if (!isEditable && !selectionText) return;
    const roles = isEditable ? (['cut', 'copy', 'paste', 'selectAll'] as const) : (['copy'] as const);
    Menu.buildFromTemplate(roles.map((role) => ({ role }))).popup({ window });
  });
}
