package dev.permittable.acl.jpa.internal.change.write;

import dev.permittable.acl.Enforced;
import dev.permittable.acl.jpa.Acl;
import dev.permittable.acl.jpa.Actor;
import dev.permittable.acl.jpa.internal.decide.actor.ActorRequest;
import dev.permittable.acl.jpa.internal.declared.Settings;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Who acts on each thread of one persistence unit. Thread-safe. */
public final class Acting {
  /**
   * An actor, the system or nobody.
   *
   * @param request null unless it is an actor
   */
  public record Who(boolean isSystem, @Nullable ActorRequest request) {
    public static final Who SYSTEM = new Who(true, null);
    static final Who NOBODY = new Who(false, null);
  }

  /** The library's {@link Actor}. */
  public interface Requesting {
    ActorRequest request();
  }

  @SuppressWarnings("ThreadLocalUsage") // A block speaks for the one unit that it flushes.
  private final ThreadLocal<@Nullable Who> innermost = new ThreadLocal<>();

  @SuppressWarnings("ThreadLocalUsage") // As above.
  private final ThreadLocal<Boolean> lifted = ThreadLocal.withInitial(() -> false);

  private final Settings settings;

  public Acting(Settings settings) {
    this.settings = settings;
  }

  public static Who as(@Nullable Actor actor) {
    if (!(actor instanceof Requesting own)) {
      throw new IllegalArgumentException(
          "The actor is "
              + (actor == null ? "null" : "a " + actor.getClass().getName())
              + "; give acl.as(subject) or acl.anonymous()");
    }
    return new Who(false, own.request());
  }

  /** Null outside any block. */
  public @Nullable Who innermost() {
    return innermost.get();
  }

  /** Who acts in a block, or else whom the application's supplier gives. */
  public Who orSupplied(@Nullable Who block) {
    if (block != null) {
      return block;
    }
    // Finding out who acts may well take a query for an enforced user.
    Object given = this.<@Nullable Object>liftingReads(() -> settings.actor().get());
    if (given == null || given == Acl.SYSTEM) {
      return given == null ? Who.NOBODY : Who.SYSTEM;
    }
    return given instanceof Actor actor
        ? as(actor)
        : new Who(false, ActorRequest.of(given, settings.clock()));
  }

  public <T extends @Nullable Object> T during(Who who, Supplier<T> work) {
    Who outer = innermost.get();
    innermost.set(who);
    try {
      return withLifted(false, work);
    } finally {
      if (outer == null) {
        innermost.remove();
      } else {
        innermost.set(outer);
      }
    }
  }

  /** Runs work whose reads are not restricted, except inside a further block. */
  public <T extends @Nullable Object> T liftingReads(Supplier<T> work) {
    return withLifted(true, work);
  }

  private <T extends @Nullable Object> T withLifted(boolean value, Supplier<T> work) {
    boolean outer = lifted.get();
    lifted.set(value);
    try {
      return work.get();
    } finally {
      lifted.set(outer);
    }
  }

  public boolean liftsReads() {
    return lifted.get();
  }

  public ActorRequest anonymous() {
    return ActorRequest.of(null, settings.clock());
  }

  /** Whether {@code permittable.enforcement} is {@code report}. */
  public boolean reportsOnly() {
    return settings.reportsOnly();
  }

  /** Throws the failure, or in that case only logs it. */
  public void refuse(RuntimeException failure) {
    if (!settings.reportsOnly()) {
      throw failure;
    }
    System.getLogger(Enforced.class.getName())
        .log(System.Logger.Level.WARNING, "Would be refused: " + failure.getMessage());
  }
}
