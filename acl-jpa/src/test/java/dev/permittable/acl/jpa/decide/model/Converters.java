package dev.permittable.acl.jpa.decide.model;

import jakarta.persistence.AttributeConverter;
import java.util.concurrent.atomic.AtomicInteger;

/** Converters as applications write them. */
final class Converters {
  private Converters() {}

  /** Stands for encryption: one text is stored differently each time. */
  public static final class Salted implements AttributeConverter<String, String> {
    private static final AtomicInteger SALT = new AtomicInteger();

    @Override
    public String convertToDatabaseColumn(String text) {
      return text == null ? null : SALT.incrementAndGet() + "$" + text;
    }

    @Override
    public String convertToEntityAttribute(String stored) {
      return stored == null ? null : stored.substring(stored.indexOf('$') + 1);
    }
  }

  public static final class NullIsOpen implements AttributeConverter<World.Stage, String> {
    @Override
    public String convertToDatabaseColumn(World.Stage stage) {
      return stage == null ? null : stage.name();
    }

    @Override
    public World.Stage convertToEntityAttribute(String stored) {
      return stored == null ? World.Stage.OPEN : World.Stage.valueOf(stored);
    }
  }

  /** Writes O and C, and also reads what an earlier release wrote. */
  public static final class OldCodes implements AttributeConverter<World.Stage, String> {
    @Override
    public String convertToDatabaseColumn(World.Stage stage) {
      return stage == null ? null : stage.name().substring(0, 1);
    }

    @Override
    public World.Stage convertToEntityAttribute(String stored) {
      return stored == null
          ? null
          : stored.matches("C|shut") ? World.Stage.CLOSED : World.Stage.OPEN;
    }
  }
}
