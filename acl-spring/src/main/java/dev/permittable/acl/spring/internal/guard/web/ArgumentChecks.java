package dev.permittable.acl.spring.internal.guard.web;

import dev.permittable.acl.jpa.Actor;
import dev.permittable.acl.jpa.Catalog;
import dev.permittable.acl.spring.CurrentActor;
import dev.permittable.acl.spring.internal.guard.Denial;
import dev.permittable.acl.spring.internal.guard.input.BodyCheck;
import dev.permittable.acl.spring.internal.guard.input.FormBinding;
import dev.permittable.acl.spring.internal.guard.input.FormCheck;
import dev.permittable.acl.spring.internal.guard.input.FormDefaults;
import dev.permittable.acl.spring.internal.guard.input.KeptValues;
import dev.permittable.acl.spring.internal.guard.input.RecordedBody;
import dev.permittable.acl.spring.internal.guard.input.RefusedWrites;
import dev.permittable.acl.spring.internal.guard.input.StoredEntities;
import dev.permittable.acl.spring.internal.guard.input.WriteRights;
import dev.permittable.acl.spring.internal.setup.Database;
import java.util.function.Function;
import java.util.function.Supplier;

/** Runs the checks of forms and bodies, each in a transaction, and throws what they refuse. */
final class ArgumentChecks {
  private interface Check {
    void run(WriteRights rights, RefusedWrites refused);
  }

  private final Database database;
  private final CurrentActor currentActor;
  private final Catalog catalog;
  private final StoredEntities entities;

  ArgumentChecks(Database database, CurrentActor currentActor, Catalog catalog) {
    this.database = database;
    this.currentActor = currentActor;
    this.catalog = catalog;
    this.entities = new StoredEntities(database);
  }

  void beforeBinding(GuardedRequest guarded, FormBinding binding) {
    run(
        database::readPrimary,
        guarded,
        (rights, refused) -> new FormCheck(binding, rights, entities, refused).run());
  }

  void afterConstructing(GuardedRequest guarded, Object form, boolean post) {
    run(
        database::readPrimary,
        guarded,
        (rights, refused) ->
            new FormDefaults(rights, entities, new KeptValues(rights, post), refused)
                .replaceIn(form));
  }

  void afterReading(GuardedRequest guarded, RecordedBody body, Object content, boolean post) {
    // A deserializer may have loaded an entity and changed it.
    run(
        work -> database.readStored(true, work),
        guarded,
        (rights, refused) ->
            new BodyCheck(body, rights, entities, new KeptValues(rights, post), refused)
                .run(content));
  }

  private void run(
      Function<Supplier<RefusedWrites>, RefusedWrites> transaction,
      GuardedRequest guarded,
      Check check) {
    RefusedWrites refused =
        transaction.apply(
            () -> {
              Actor actor = currentActor.get();
              RefusedWrites found = new RefusedWrites();
              check.run(new WriteRights(guarded.rights(actor), entities, actor, catalog), found);
              return found;
            });
    if (!refused.isEmpty()) {
      throw new RefusedArgument(Denial.of(refused));
    }
  }
}
