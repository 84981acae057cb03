"""One state under changed or random figures: the ground of margins, outlook and simulation."""
