package dev.permittable.acl.spring.internal.standin;

import dev.permittable.acl.jpa.Actor;
import dev.permittable.acl.spring.internal.guard.ActorScope;
import dev.permittable.acl.spring.internal.setup.AclProperties;
import dev.permittable.acl.spring.internal.setup.EntityTypes;
import dev.permittable.acl.spring.test.WithActor;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Gives the actor that the running test states, or else one that nothing checks. */
final class StandInScope implements ActorScope, Supplier<Actor> {
  @SuppressWarnings("ThreadLocalUsage") // One for each context, whose tests may run side by side.
  private final ThreadLocal<@Nullable Actor> stated = new ThreadLocal<>();

  private final AclProperties settings;
  private final ScannedEntities entities;
  private final Actor unchecked;

  StandInScope(AclProperties settings, ScannedEntities entities, Actor unchecked) {
    this.settings = settings;
    this.entities = entities;
    this.unchecked = unchecked;
  }

  void state(WithActor actor) {
    stated.set(StatedActor.of(actor, settings.roles(), entities));
  }

  void clear() {
    stated.remove();
  }

  @Override
  public Actor get() {
    return Objects.requireNonNullElse(stated.get(), unchecked);
  }

  @Override
  public boolean isEnforcing() {
    return stated.get() != null;
  }

  @Override
  public <T> T decide(boolean write, Function<Actor, T> question) {
    return question.apply(get());
  }

  @Override
  public <T> T ask(Function<Actor, T> question) {
    return decide(false, question);
  }

  @Override
  public Class<?> typeNamed(String name) {
    return isEnforcing() ? EntityTypes.named(entities.byName(), name) : Object.class;
  }
}
