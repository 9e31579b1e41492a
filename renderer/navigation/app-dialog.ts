import { create } from 'zustand';

/** The dialogs that can be opened from any page. */
type AppDialog = 'palette' | 'role' | 'hub';

export const useAppDialog = create<{ open?: AppDialog }>(() => ({}));

export const openAppDialog = (open: AppDialog): void => useAppDialog.setState({ open });

export const closeAppDialog = (): void => useAppDialog.setState({ open: undefined });
