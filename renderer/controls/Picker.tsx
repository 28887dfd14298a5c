import { Check, ChevronDown } from "lucide-react";
import { DropdownMenu } from "radix-ui";
import { Fragment, type ReactNode, useRef } from "react";

interface Props<Value> {
  label: string;
  value: Value;
  /** What the closed picker shows. */
  children: ReactNode;
  /** A `group` is a heading over its run of options. */
  options: readonly { value: Value; title: ReactNode; note?: string; tag?: string; group?: string }[];
  onChange: (value: Value) => void;
  /** A last entry that leads elsewhere. */
  action?: { title: string; onSelect: () => void };
  disabled?: boolean;
}

/** The menu has its height only once it has been placed. */
function bringIntoSight(entry: HTMLElement | null): () => void {
  const request = requestAnimationFrame(() => entry?.scrollIntoView({ block: "nearest" }));
  return () => cancelAnimationFrame(request);
}

export function Picker<Value extends string>(props: Props<Value>): ReactNode {
  const { label, value, children, options, onChange, action, disabled } = props;
  const byPointer = useRef(false);
  const trigger = useRef<HTMLButtonElement>(null);
  function takeAction(): void {
    // A dialog hands the focus back to where it was, and the menu will be gone by then.
    if (!byPointer.current) trigger.current?.focus();
    action?.onSelect();
  }
  return (
    <DropdownMenu.Root modal={false}>
      <DropdownMenu.Trigger
        ref={trigger}
        className="picker"
        disabled={disabled}
        onPointerDown={() => (byPointer.current = true)}
        onKeyDown={() => (byPointer.current = false)}
      >
        <span className="unseen">{label}: </span>
        <span className="picked">{children}</span>
        <ChevronDown />
      </DropdownMenu.Trigger>
      <DropdownMenu.Content
        className="menu"
        align="start"
        sideOffset={4}
        collisionPadding={8}
        // After a click, Space should play again and not reopen the menu.
        onCloseAutoFocus={(event) => byPointer.current && event.preventDefault()}
      >
        <DropdownMenu.RadioGroup className="options" value={value} onValueChange={(next) => onChange(next as Value)}>
          {options.map((option, i) => (
            <Fragment key={option.value}>
              {option.group !== options[i - 1]?.group && (
                <DropdownMenu.Label className="group">{option.group}</DropdownMenu.Label>
              )}
              <DropdownMenu.RadioItem
                ref={option.value === value ? bringIntoSight : undefined}
                value={option.value}
                className="entry"
              >
                <DropdownMenu.ItemIndicator className="tick">
                  <Check />
                </DropdownMenu.ItemIndicator>
                <span className="row">
                  {option.title}
                  {option.tag && <span className="tag">{option.tag}</span>}
                </span>
                {option.note && <small>{option.note}</small>}
              </DropdownMenu.RadioItem>
            </Fragment>
          ))}
        </DropdownMenu.RadioGroup>
        {action && (
          <>
            <DropdownMenu.Separator className="rule" />
            <DropdownMenu.Item className="entry" onSelect={takeAction}>
              {action.title}
            </DropdownMenu.Item>
          </>
        )}
      </DropdownMenu.Content>
    </DropdownMenu.Root>
  );
}
