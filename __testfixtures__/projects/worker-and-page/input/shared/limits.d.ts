declare const LIMIT: number;
