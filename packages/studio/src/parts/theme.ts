import { computed, effect, signal } from "@preact/signals";

const system = matchMedia("(prefers-color-scheme: dark)");
const prefersDark = signal(system.matches);
const chosen = signal(localStorage.getItem("theme"));

system.addEventListener("change", ({ matches }) => {
  prefersDark.value = matches;
});

export const isDark = computed(() => (chosen.value ? chosen.value === "dark" : prefersDark.value));

effect(() => {
  document.documentElement.style.colorScheme = isDark.value ? "dark" : "light";
});

/** Switching back to the system's theme follows the system again. */
export function switchTheme(): void {
  chosen.value = isDark.value === prefersDark.value ? (isDark.value ? "light" : "dark") : null;
  localStorage.setItem("theme", chosen.value ?? "");
}
