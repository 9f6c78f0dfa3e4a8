// Labelled controls for one value each.

interface FieldProps<T> {
  label: string;
  value: T;
  onChange: (value: T) => void;
  hint?: string;
}

export function Checkbox({ label, value, onChange, hint }: FieldProps<boolean>) {
  return (
    <label class="checkbox" title={hint}>
      <input
        type="checkbox"
        checked={value}
        onChange={({ currentTarget }) => onChange(currentTarget.checked)}
      />
      {label}
    </label>
  );
}

type ChoiceProps<T> = FieldProps<T> & {
  choices: readonly (readonly [T, string])[];
  hidesLabel?: boolean;
};

export function Choice<T>({ label, value, onChange, choices, hidesLabel, hint }: ChoiceProps<T>) {
  return (
    <label class="field" title={hint ?? (hidesLabel ? label : undefined)}>
      <span class={hidesLabel ? "unseen" : ""}>{label}</span>
      <select
        onChange={({ currentTarget }) => {
          const choice = choices[currentTarget.selectedIndex];
          if (choice) onChange(choice[0]);
        }}
      >
        {choices.map(([choice, text]) => (
          <option selected={choice === value}>{text}</option>
        ))}
      </select>
    </label>
  );
}

/** For code and data, which a phone's keyboard must not correct. */
export const VERBATIM = {
  autocomplete: "off",
  autocapitalize: "off",
  spellcheck: false,
} as const;

export function TextField(props: FieldProps<string> & { rows?: number }) {
  const shared = {
    ...VERBATIM,
    value: props.value,
    placeholder: props.hint,
    onInput: ({ currentTarget }: { currentTarget: { value: string } }) =>
      props.onChange(currentTarget.value),
  };
  return (
    <label class="field stacked">
      <span>{props.label}</span>
      {props.rows ? <textarea rows={props.rows} {...shared} /> : <input {...shared} />}
    </label>
  );
}

interface EntryProps {
  label: string;
  /** The field is emptied if this gives true. */
  onEnter: (text: string) => Promise<boolean>;
}

/** A field that acts when Enter is pressed. */
export function Entry({ label, onEnter }: EntryProps) {
  const enter = async (input: HTMLInputElement) => {
    if (input.value.trim() && (await onEnter(input.value.trim()))) input.value = "";
  };
  return (
    <input
      {...VERBATIM}
      class="entry"
      aria-label={label}
      placeholder={label}
      onKeyDown={({ key, currentTarget }) => {
        if (key === "Enter") void enter(currentTarget);
      }}
    />
  );
}
