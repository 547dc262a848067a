var on = DEBUG;
