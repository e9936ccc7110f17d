package dev.permittable.acl.jpa.internal.restrict;

import dev.permittable.acl.internal.text.Names;
import dev.permittable.acl.jpa.RestrictedEntityManager;
import dev.permittable.acl.jpa.internal.change.write.Acting;
import dev.permittable.acl.jpa.internal.change.write.WriteRefusal;
import dev.permittable.acl.jpa.internal.decide.actor.ActorRequest;
import dev.permittable.acl.jpa.internal.restrict.rewrite.HiddenRows;
import dev.permittable.acl.jpa.internal.restrict.rewrite.Unfilterable;
import dev.permittable.acl.jpa.internal.session.PerSession;
import jakarta.persistence.EntityManager;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The entity manager of {@code acl.enforced()}, which hands each call to the view of whoever acts.
 * Thread-safe.
 */
public final class ActingView extends Forwarding {
  private static final Set<String> READING =
      Set.of(
          "createNamedQuery",
          "createNativeQuery",
          "createQuery",
          "find",
          "getReference",
          "lock",
          "merge",
          "refresh",
          "remove");

  /**
   * Ends a call of the view at the point where it turns out to need an actor, and there is none.
   */
  private static final class NoActor extends RuntimeException {
    private final boolean isSystem;

    NoActor(boolean isSystem) {
      super(null, null, false, false);
      this.isSystem = isSystem;
    }
  }

  private final EntityManager plain;
  private final PerSession<ViewSession> session;
  private final ViewUnit unit;

  /** What {@code restrict} has added. */
  private final HiddenRows named;

  private ActingView(
      EntityManager plain, PerSession<ViewSession> session, ViewUnit unit, HiddenRows named) {
    this.plain = plain;
    this.session = session;
    this.unit = unit;
    this.named = named;
  }

  public static RestrictedEntityManager of(
      EntityManager plain, PerSession<ViewSession> session, ViewUnit unit) {
    return RestrictedView.proxy(
        new ActingView(plain, session, unit, HiddenRows.none(unit.model())));
  }

  /** What such an entity manager stands for; any other as it is. */
  public static EntityManager plain(EntityManager given) {
    return Proxy.isProxyClass(given.getClass())
            && Proxy.getInvocationHandler(given) instanceof ActingView view
        ? view.plain
        : given;
  }

  @Override
  Object unwrap(Object proxy, @Nullable Class<?> type) {
    return named.isEmpty() && type != null && !type.isInstance(proxy)
        ? plain.unwrap(type)
        : super.unwrap(proxy, type);
  }

  @Override
  @Nullable Object handle(Object proxy, Method method, Object[] arguments) {
    Acting acting = unit.acting();
    if (method.getName().equals("restrict")) {
      return RestrictedView.proxy(
          new ActingView(
              plain,
              session,
              unit,
              named.and((Class<?>) arguments[0], unit.routes().resolve((String) arguments[1]))));
    } else if (Acting.Who.SYSTEM.equals(acting.innermost())
        || (named.isEmpty() && !READING.contains(method.getName()))) {
      return call(plain, method, arguments);
    }
    HiddenRows hidden = acting.liftsReads() ? named : named.and(unit.unreadable());
    try {
      Viewpoint view =
          new Viewpoint(
              actor(),
              plain,
              session,
              unit,
              hidden,
              named.isEmpty() ? Viewpoint.Kind.ACTING : Viewpoint.Kind.NAMED);
      return new RestrictedView(view).handle(proxy, method, arguments);
    } catch (NoActor none) {
      if (!none.isSystem) {
        pass(
            new IllegalStateException(
                "Nobody acts, so nobody may reach an enforced class by "
                    + describe(method, arguments)
                    + WriteRefusal.MENDS
                    + ". To load a user who is signing in, mark the repository's method @Unrestricted, or use acl.callUnrestricted"));
      }
    } catch (Unfilterable.QueryRefusal refusal) {
      if (!acting.orSupplied(acting.innermost()).isSystem()) {
        pass(refusal);
      }
    }
    return call(plain, method, arguments);
  }

  /** Report mode goes for what {@code @Enforced} asks, and not for a route that was named. */
  private void pass(RuntimeException refusal) {
    if (!named.isEmpty()) {
      throw refusal;
    }
    unit.acting().refuse(refusal);
  }

  private static String describe(Method method, Object[] arguments) {
    return method.getName()
        + (arguments[0] instanceof Class<?> type
            ? " of " + type.getSimpleName()
            : arguments[0] instanceof String text ? " of " + Names.quote(text) : "");
  }

  /** Asks once, and only if need be: most calls reach nothing that is enforced. */
  private Supplier<ActorRequest> actor() {
    @Nullable ActorRequest[] found = new ActorRequest[1];
    return () -> {
      if (found[0] == null) {
        Acting.Who who = unit.acting().orSupplied(unit.acting().innermost());
        if (who.isSystem()
            || (who.request() == null
                && (named.isEmpty() || named.classes().anyMatch(unit.unreadable()::mayInclude)))) {
          throw new NoActor(who.isSystem());
        }
        found[0] = Objects.requireNonNullElseGet(who.request(), unit.acting()::anonymous);
      }
      return Objects.requireNonNull(found[0]);
    };
  }

  @Override
  public String toString() {
    return "An entity manager that is restricted for whoever acts";
  }
}
