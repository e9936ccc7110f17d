package dev.permittable.acl.spring.internal.guard;

import dev.permittable.acl.jpa.Actor;
import dev.permittable.acl.jpa.Catalog;
import dev.permittable.acl.spring.CurrentActor;
import dev.permittable.acl.spring.internal.setup.Database;
import dev.permittable.acl.spring.internal.setup.EntityTypes;
import java.util.function.Function;

/** Asks in a transaction of the persistence unit. */
public record DatabaseActorScope(Database database, CurrentActor currentActor, Catalog catalog)
    implements ActorScope {
  @Override
  public boolean isEnforcing() {
    return true;
  }

  @Override
  public <T> T decide(boolean write, Function<Actor, T> question) {
    return database.readStored(write, () -> question.apply(currentActor.get()));
  }

  @Override
  public <T> T ask(Function<Actor, T> question) {
    return database.ask(() -> question.apply(currentActor.get()));
  }

  @Override
  public Class<?> typeNamed(String name) {
    return EntityTypes.named(catalog, name);
  }
}
