import type { ComponentChildren, VNode } from "preact";
import { useEffect, useId, useLayoutEffect, useRef, useState } from "preact/hooks";
import { messageOf } from "../data/server.js";
import { Icon, type IconName } from "./icon.js";

interface ButtonProps {
  readonly label: string;
  readonly icon?: IconName;
  /** `bare` shows only the icon, and `brief` does so on a narrow screen. */
  readonly look?: "primary" | "danger" | "bare" | "brief";
  readonly disabled?: boolean;
  readonly keys?: string;
  /** Without it, the button submits its form. */
  readonly onClick?: () => void;
}

export function Button({ label, icon, look, disabled, keys, onClick }: ButtonProps): VNode {
  const title = keys ? `${label} (${keys})` : look === "bare" || look === "brief" ? label : undefined;
  return (
    <button
      type={onClick ? "button" : "submit"}
      class={`button ${look ?? ""}`}
      aria-label={label}
      title={title}
      disabled={disabled}
      onClick={onClick}
    >
      {icon && <Icon name={icon} />}
      {look !== "bare" && <span>{label}</span>}
    </button>
  );
}

export function CopyButton({ text, label }: { text: string; label: string }): VNode {
  const [isCopied, setIsCopied] = useState(false);
  useEffect(() => setIsCopied(false), [text]);
  const copy = (): void => void navigator.clipboard.writeText(text).then(() => setIsCopied(true));
  return <Button look="bare" icon={isCopied ? "check" : "copy"} label={label} onClick={copy} />;
}

interface TabsProps<Name> {
  readonly label: string;
  readonly names: readonly Name[];
  readonly current: Name;
  readonly onChange: (name: Name) => void;
}

/** Radio buttons, which the arrow keys already move between. */
export function Tabs<Name extends string>({ label, names, current, onChange }: TabsProps<Name>): VNode {
  const group = useId();
  return (
    <div class="tabs" role="radiogroup" aria-label={label}>
      {names.map((name) => (
        <label key={name}>
          <input type="radio" name={group} checked={name === current} onChange={() => onChange(name)} />
          {name}
        </label>
      ))}
    </div>
  );
}

export function Dialog({
  title,
  onClose,
  onKeyDown,
  children,
}: {
  title: string;
  onClose: () => void;
  onKeyDown?: (event: KeyboardEvent) => void;
  children: ComponentChildren;
}): VNode {
  const dialog = useRef<HTMLDialogElement>(null);
  useLayoutEffect(() => {
    const element = dialog.current;
    element?.showModal();
    element?.querySelector<HTMLElement>("input, select, textarea")?.focus();
    return () => element?.close();
  }, []);
  const keepKey = (event: KeyboardEvent): void => {
    event.stopPropagation();
    onKeyDown?.(event);
  };
  return (
    <dialog ref={dialog} aria-label={title} onCancel={onClose} onKeyDown={keepKey}>
      <header>
        <h2>{title}</h2>
        <Button look="bare" icon="close" label="Close" onClick={onClose} />
      </header>
      {children}
    </dialog>
  );
}

export function Problem({ error }: { error: unknown }): VNode {
  return (
    <p class="problem" role="alert">
      <Icon name="warning" />
      <span>{messageOf(error)}</span>
    </p>
  );
}

export function Empty({ title, children }: { title: string; children?: ComponentChildren }): VNode {
  return (
    <div class="empty">
      <strong>{title}</strong>
      {children}
    </div>
  );
}
