import { VERBATIM } from "../ui/Fields.tsx";

interface FieldProps {
  label: string;
  hint: string;
  value: string;
  onChange: (value: string) => void;
}

/** A line of text that takes the rest of its bar. */
export function Field({ label, hint, value, onChange }: FieldProps) {
  return (
    <label class="field wide">
      <span>{label}</span>
      <input
        {...VERBATIM}
        value={value}
        placeholder={hint}
        onInput={({ currentTarget }) => onChange(currentTarget.value)}
      />
    </label>
  );
}
