const PATHS = {
  close: 'M6 6l12 12M18 6L6 18',
  check: 'M5 13l4 4L19 7',
  alert: 'M12 8v5m0 3.5v.01M12 3a9 9 0 100 18 9 9 0 000-18',
  lock: 'M6 11h12v9H6zM8.5 11V8a3.5 3.5 0 017 0v3',
  upload: 'M12 15V4m-4 4l4-4 4 4M5 15v4h14v-4',
  download: 'M12 4v11m-4-4l4 4 4-4M5 16v3h14v-3',
  left: 'M14 6l-6 6 6 6',
  right: 'M10 6l6 6-6 6',
  up: 'M7 14l5-5 5 5',
  down: 'M7 10l5 5 5-5',
  plus: 'M12 5v14M5 12h14',
  file: 'M6 3h8l4 4v14H6zM14 3v4h4',
  folder: 'M3 6h6l2 2h10v11H3z',
  factory: 'M3 20V10l6 4v-4l6 4V4h5v16z',
  place: 'M12 21s-7-6.2-7-11a7 7 0 0114 0c0 4.8-7 11-7 11M12 8a2 2 0 100 4 2 2 0 000-4',
  history: 'M4 4v16h16M8 15l4-5 3 3 5-6',
};

export type IconName = keyof typeof PATHS;

export function Icon({ name }: { name: IconName }) {
  return (
    <svg class="icon" viewBox="0 0 24 24" aria-hidden="true">
      <path d={PATHS[name]} />
    </svg>
  );
}

interface IconButtonProps {
  icon: IconName;
  label: string;
  disabled?: boolean;
  onClick(): void;
}

export function IconButton({ icon, label, ...rest }: IconButtonProps) {
  return (
    <button type="button" class="icon-button" aria-label={label} title={label} {...rest}>
      <Icon name={icon} />
    </button>
  );
}
