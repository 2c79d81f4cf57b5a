// Runs before the game starts, and may choose its storage. An ordinary visit has no learning platform.

export const learningPlatform = async () => ({ storagePrefix: undefined, finish() {}, bridge: {} });
