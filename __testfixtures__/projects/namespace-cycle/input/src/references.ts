/// <reference path="sprite.ts" />
/// <reference path="player.ts" />
