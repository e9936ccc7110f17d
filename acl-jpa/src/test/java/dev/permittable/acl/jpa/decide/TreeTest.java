package dev.permittable.acl.jpa.decide;

import static dev.permittable.acl.jpa.decide.Site.READ;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.permittable.acl.Mask;
import dev.permittable.acl.Permittable;
import dev.permittable.acl.jpa.Actor;
import dev.permittable.acl.jpa.decide.Site.Article;
import dev.permittable.acl.jpa.decide.Site.Document;
import dev.permittable.acl.jpa.decide.Site.Folder;
import dev.permittable.acl.jpa.support.Engine;
import dev.permittable.acl.jpa.support.Setup;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.ManyToOne;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;

class TreeTest extends SiteContract {
  private static final int DEEPEST = 64;

  @Test
  void aSharedFolderSharesWhatIsBelowItUntilSomethingIsMadePrivate() {
    Folder top = folder(1, null);
    Folder shared = folder(2, top);
    Folder inner = folder(3, shared);
    Folder closed = folder(4, shared);
    document(1, top);
    Document open = document(2, inner);
    document(3, closed);
    acl.on(document(4, inner)).deny(READ);
    acl.on(closed).deny(READ);
    acl.on(shared).allow(READ, bob);

    assertAllowed(acl.as(bob), READ, Folder.class, shared, inner);
    assertAllowed(acl.as(bob), READ, Document.class, open);
  }

  @Test
  void aTreeCanBeListedInASubqueryOfTheFromClause() {
    Folder shared = folder(1, null);
    document(1, folder(2, shared));
    document(2, folder(3, null));
    acl.on(shared).allow(READ, bob);

    assertThat(
            acl.as(bob)
                .restrict(Document.class, READ)
                .createQuery("select x.id from (select d.id as id from Document d) x", Long.class)
                .getResultList())
        .containsExactly(1L);
  }

  @Test
  void aMoveTakesEffectBeforeItIsFlushed() {
    Folder shared = folder(1, null);
    Folder moving = folder(2, null);
    Document document = document(1, moving);
    acl.on(shared).allow(READ, bob);
    Actor actor = acl.as(bob);
    assertAllowed(actor, READ, Document.class);

    moving.parent = shared;
    assertThat(actor.can(READ, document)).isTrue();
    assertAllowed(actor, READ, Document.class, document);

    moving.parent = null;
    assertThat(actor.can(READ, document)).isFalse();
    assertAllowed(actor, READ, Document.class);
  }

  @Test
  void aTreeOfSixtyFourLevelsInheritsAllTheWay() {
    List<Folder> folders = sharedChain(DEEPEST);
    Document document = document(1, folders.get(DEEPEST - 1));
    commit();

    assertAllowed(acl.as(bob), READ, Folder.class, folders.toArray());
    assertAllowed(acl.as(bob), READ, Document.class, document);
  }

  @Test
  void aNodeBelowTheLimitThrowsAndIsNotListed() {
    List<Folder> folders = sharedChain(DEEPEST + 1);
    Folder tooDeep = folders.get(DEEPEST);
    acl.on(tooDeep).allow(READ, bob);
    Document document = document(1, tooDeep);
    Actor actor = acl.as(bob);

    assertThatIllegalStateException()
        .isThrownBy(() -> actor.can(READ, tooDeep))
        .withMessageContainingAll("Folder 65", "64");
    assertThatIllegalStateException().isThrownBy(() -> actor.can(READ, document));
    assertThat(actor.query(READ, Folder.class).getResultList())
        .isEqualTo(folders.subList(0, DEEPEST));
    assertThat(actor.query(READ, Document.class).getResultList()).isEmpty();
  }

  @Test
  void aCycleThrowsAndIsNotListedWhateverAllows() {
    List<Folder> ring = sharedChain(3);
    ring.get(0).parent = ring.get(2);
    Folder below = folder(4, ring.get(1));
    Folder ownParent = folder(5, null);
    ownParent.parent = ownParent;
    acl.on(ownParent).allow(READ);
    Folder sound = folder(6, null);
    acl.on(sound).allow(READ, bob);
    give(alice, "admin");
    roles.grant("admin", "*");

    for (Actor actor : List.of(acl.as(bob), acl.as(alice))) {
      for (Folder broken : List.of(ring.get(0), below, ownParent)) {
        assertThatIllegalStateException()
            .isThrownBy(() -> actor.can(READ, broken))
            .withMessageContainingAll("Folder", "cycle");
      }
      assertThat(actor.query(READ, Folder.class).getResultList()).containsExactly(sound);
    }
  }

  @Test
  void aDocumentThatDecidesForItselfNeverEntersItsBrokenFolder() {
    Folder broken = folder(1, null);
    broken.parent = broken;
    Document own = document(1, broken);
    Document inherits = document(2, broken);
    acl.on(own).allow(READ, bob);
    Actor actor = acl.as(bob);

    assertThat(actor.can(READ, own)).isTrue();
    assertThatIllegalStateException().isThrownBy(() -> actor.filter(READ, List.of(own, inherits)));
    assertThat(actor.query(READ, Document.class).getResultList()).containsExactly(own);
  }

  @Test
  void postgresqlCompilesNoListOverATreeAndGetsItsSettingBackAfterTheTransaction() {
    assumeTrue(engine == Engine.POSTGRESQL);
    em.createNativeQuery("set jit = on").executeUpdate();
    Supplier<Object> jit =
        () -> em.createNativeQuery("select current_setting('jit')").getSingleResult();

    acl.as(bob).query("articles#show", Article.class).getResultList();
    assertThat(jit.get()).isEqualTo("on");
    acl.as(bob).query(READ, Document.class).getResultList();
    assertThat(jit.get()).isEqualTo("off");
    commit();
    assertThat(jit.get()).isEqualTo("on");
  }

  @Entity(name = "Hen")
  @Permittable(parent = "egg", masks = @Mask(route = READ))
  static class Hen {
    @Id Long id;
    @ManyToOne Egg egg;
  }

  @Entity(name = "Egg")
  @Permittable(parent = "hen")
  static class Egg {
    @Id Long id;
    @ManyToOne Hen hen;
  }

  @Test
  void parentsThatCircleThroughSeveralTypesStopStartUp() {
    assertThatThrownBy(
            () -> Setup.of(Hen.class, Egg.class).schemaAction("none").start(database).close())
        .hasStackTraceContaining("Hen")
        .hasStackTraceContaining("cycle");
  }

  private List<Folder> sharedChain(int levels) {
    List<Folder> folders = new ArrayList<>(List.of(folder(1, null)));
    for (int level = 2; level <= levels; level++) {
      folders.add(folder(level, folders.get(level - 2)));
    }
    acl.on(folders.get(0)).allow(READ, bob);
    return folders;
  }
}
