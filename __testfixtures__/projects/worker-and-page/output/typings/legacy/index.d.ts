declare const LEGACY_OFFSET: number;
