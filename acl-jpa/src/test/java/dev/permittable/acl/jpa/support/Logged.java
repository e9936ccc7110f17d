package dev.permittable.acl.jpa.support;

import java.util.ArrayList;
import java.util.List;
import java.util.logging.Level;
import java.util.logging.Logger;

/** Gathers what the library logs. */
public final class Logged {
  private Logged() {}

  /** The warnings of one logger during the work. */
  public static List<String> by(String name, Runnable work) {
    List<String> lines = new ArrayList<>();
    Logger logger = Logger.getLogger(name);
    Level level = logger.getLevel();
    logger.setLevel(Level.WARNING);
    logger.setFilter(line -> !lines.add(line.getMessage()));
    try {
      work.run();
      return lines;
    } finally {
      logger.setFilter(null);
      logger.setLevel(level);
    }
  }
}
