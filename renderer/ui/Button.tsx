import type { LucideIcon } from 'lucide-react';
import type { ComponentProps } from 'react';

interface ButtonProps extends ComponentProps<'button'> {
  icon?: LucideIcon;
  variant?: 'primary' | 'quiet' | 'link';
}

export function Button({ icon: Icon, variant, className = '', children, ...props }: ButtonProps) {
  return (
    <button type="button" className={`button ${variant ?? ''} ${className}`} {...props}>
      {Icon && <Icon />}
      {children}
    </button>
  );
}

export function IconButton({ label, ...props }: Omit<ButtonProps, 'children'> & { icon: LucideIcon; label: string }) {
  return <Button variant="quiet" className="square" aria-label={label} title={label} {...props} />;
}
