import { Dialog } from 'radix-ui';
import { useState, type ComponentProps, type ReactNode } from 'react';
import { Button } from './button';

interface ModalProps {
  readonly title: string;
  readonly description?: string;
  /** Without padding, for a list that runs to the edges. */
  readonly flush?: boolean;
  readonly onClose: () => void;
  readonly children: ReactNode;
}

/** Where the keyboard was before the first of a series of dialogs. Radix would return only to a trigger of its own. */
let opener: HTMLElement | null = null;

function rememberOpener(): void {
  if (!document.querySelector('.modal')) opener = document.querySelector(':focus-visible');
}

function returnToOpener(): void {
  if (document.activeElement === document.body) opener?.focus({ preventScroll: true });
}

export function Modal({ title, description, flush, onClose, children }: ModalProps): ReactNode {
  // During the first render, before the content has taken the focus.
  useState(rememberOpener);
  return (
    <Dialog.Root open onOpenChange={onClose}>
      <Dialog.Portal>
        <Dialog.Overlay className="scrim" />
        <Dialog.Content
          className={flush ? 'modal flush' : 'modal'}
          onCloseAutoFocus={returnToOpener}
          {...(!description && { 'aria-describedby': undefined })}
        >
          <Dialog.Title>{title}</Dialog.Title>
          {description && <Dialog.Description>{description}</Dialog.Description>}
          {children}
        </Dialog.Content>
      </Dialog.Portal>
    </Dialog.Root>
  );
}

interface DialogButtonsProps extends ComponentProps<typeof Button> {
  /** Of the button that does what the dialog is for. Without `onClick`, it submits its form. */
  readonly text: string;
  readonly onCancel: () => void;
  readonly cancelText?: string;
}

export function DialogButtons({ text, onCancel, cancelText = 'Cancel', ...main }: DialogButtonsProps): ReactNode {
  return (
    <div className="actions">
      <Button onClick={onCancel}>{cancelText}</Button>
      <Button type={main.onClick ? 'button' : 'submit'} variant="primary" {...main}>
        {text}
      </Button>
    </div>
  );
}
