package dev.permittable.acl.jpa.change.write;

import static org.assertj.core.api.Assertions.assertThat;

import dev.permittable.acl.Subject;
import dev.permittable.acl.jpa.Acl;
import dev.permittable.acl.jpa.change.write.Shapes.Box;
import dev.permittable.acl.jpa.change.write.Shapes.Crate;
import dev.permittable.acl.jpa.change.write.Shapes.Keeper;
import dev.permittable.acl.jpa.change.write.Shapes.Lid;
import dev.permittable.acl.jpa.change.write.Shapes.Lock;
import dev.permittable.acl.jpa.change.write.Shapes.Manifest;
import dev.permittable.acl.jpa.change.write.Shapes.Page;
import dev.permittable.acl.jpa.change.write.Shapes.Receipt;
import dev.permittable.acl.jpa.change.write.Shapes.Slot;
import dev.permittable.acl.jpa.change.write.Shapes.Spot;
import dev.permittable.acl.jpa.change.write.Shapes.Stamp;
import dev.permittable.acl.jpa.change.write.Shapes.StampId;
import dev.permittable.acl.jpa.change.write.Shapes.Thing;
import dev.permittable.acl.jpa.support.Setup;
import jakarta.persistence.EntityManager;
import java.util.Collections;
import java.util.List;
import java.util.UUID;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Function;
import org.hibernate.Session;
import org.hibernate.context.spi.CurrentTenantIdentifierResolver;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class ShapesTest extends Enforcing {
  private Keeper ann;
  private Keeper bob;
  private Box mine;
  private Box theirs;

  @Override
  protected Setup setup() {
    return Shapes.setup()
        .with(
            "hibernate.tenant_identifier_resolver",
            new CurrentTenantIdentifierResolver<String>() {
              @Override
              public String resolveCurrentTenantIdentifier() {
                return "north";
              }

              @Override
              public boolean validateExistingCurrentSessions() {
                return false;
              }
            });
  }

  @BeforeEach
  void fill() {
    ann = new Keeper();
    bob = new Keeper();
    mine = box(ann, "a");
    theirs = box(bob, "b");
    asSystem(em -> List.of(ann, bob, mine, theirs).forEach(em::persist));
  }

  private static Box box(Keeper keeper, String code) {
    Box box = new Box();
    box.keeper = keeper;
    box.code = code;
    return box;
  }

  @SuppressWarnings("unchecked")
  private static <T extends Thing> T in(EntityManager em, T detached) {
    return (T) em.find(detached.getClass(), detached.id);
  }

  private static <T> T with(T entity, Consumer<T> change) {
    change.accept(entity);
    return entity;
  }

  @Test
  void aParentCountsWhereverItsKeyIsKept() {
    List<Function<Box, Object>> children =
        List.of(
            box -> with(new Lid(), lid -> lid.box = box),
            box -> with(new Slot(), slot -> slot.box = box),
            box -> with(new Stamp(), stamp -> stamp.id = new StampId(box, 1)),
            box -> with(new Receipt(), receipt -> receipt.box = box),
            box -> with(new Crate(), crate -> crate.setBox(box)));

    for (Function<Box, Object> child : children) {
      assertRefused(ann, "boxes#use", em -> em.persist(child.apply(in(em, theirs))));
      assertStored(ann, em -> em.persist(child.apply(in(em, mine))));
      assertStored(
          ann,
          em -> {
            Box made = box(in(em, ann), UUID.randomUUID().toString());
            em.persist(made);
            em.persist(child.apply(made));
          });
    }
    assertRefused(
        bob,
        "change title",
        em ->
            em.createQuery("from Slot", Slot.class)
                .getResultList()
                .forEach(slot -> slot.title = "new"));
    assertStored(
        ann,
        em ->
            em.createQuery("from Slot", Slot.class)
                .getResultList()
                .forEach(slot -> slot.title = "new"));
  }

  @Test
  void aReferenceCountsInEveryKindOfAttribute() {
    List<BiConsumer<Manifest, Box>> links =
        List.of(
            (manifest, box) -> manifest.spot = new Spot("top", box),
            (manifest, box) -> manifest.spots.add(new Spot("top", box)),
            (manifest, box) -> manifest.counts.put(box, 1),
            (manifest, box) -> manifest.byCode = box,
            (manifest, box) -> manifest.about = box,
            (manifest, box) -> manifest.boxes.add(box));

    for (BiConsumer<Manifest, Box> link : links) {
      Manifest stored = unit.persist(new Manifest());
      assertRefused(
          ann,
          "refer to another row",
          em -> em.persist(with(new Manifest(), made -> link.accept(made, in(em, theirs)))));
      assertRefused(ann, "refer to another row", em -> link.accept(in(em, stored), in(em, theirs)));
      assertStored(ann, em -> link.accept(in(em, stored), in(em, mine)));
      assertStored(bob, em -> in(em, stored).title = "no reference changes");
    }
  }

  @Test
  void whatAFilterKeepsOutOfACollectionIsNotTakenOut() {
    Manifest manifest = with(new Manifest(), made -> made.boxes.add(theirs));
    asSystem(em -> em.persist(manifest));

    assertStored(
        ann,
        em -> {
          em.unwrap(Session.class).enableFilter("titled");
          in(em, manifest).boxes.add(in(em, mine));
        });
    assertThat(database.count("Manifest_Box")).isEqualTo(2);
  }

  @Test
  void whatHasLeftACollectionSinceItWasLoadedIsNotPutBack() {
    Manifest manifest = with(new Manifest(), made -> made.boxes.add(theirs));
    asSystem(em -> em.persist(manifest));

    assertStored(
        ann,
        em -> {
          assertThat(in(em, manifest).boxes).hasSize(1);
          em.createNativeQuery("delete from Manifest_Box").executeUpdate();
          in(em, manifest).boxes.add(in(em, mine));
        });
    assertThat(database.count("Manifest_Box")).isOne();
  }

  @Test
  void aValueThatHibernateWillNotWriteDecidesNothing() {
    assertRefused(
        ann,
        "change title",
        em -> {
          in(em, theirs).keeper = in(em, ann);
          in(em, theirs).title = "mine";
        });
    assertRefused(
        ann,
        "insert Box",
        em -> {
          Box box = box(in(em, bob), "c");
          em.persist(box);
          box.keeper = in(em, ann);
        });
    assertRefused(
        ann,
        "insert Receipt",
        em -> {
          Receipt receipt = with(new Receipt(), made -> made.box = in(em, theirs));
          em.persist(receipt);
          receipt.box = in(em, mine);
        });
    assertRefused(
        ann,
        "insert Receipt",
        em -> {
          Receipt receipt = with(new Receipt(), made -> made.box = in(em, theirs));
          em.persist(receipt);
          em.merge(
              with(
                  new Receipt(),
                  copy -> {
                    copy.id = receipt.id;
                    copy.box = mine;
                  }));
        });
  }

  @Test
  void theSecondLevelCacheGivesNoRight() {
    Shapes.Tray tray = with(new Shapes.Tray(), made -> made.keeper = ann);
    asSystem(em -> em.persist(tray));
    database.execute("update Tray set keeper_id = " + bob.id);

    assertRefused(
        ann,
        "title",
        em -> {
          assertThat(Acl.of(em).as(ann).can(Shapes.USE, in(em, tray)))
              .as("by the cached copy")
              .isTrue();
          in(em, tray).title = "mine";
        });
  }

  @Test
  void anOwnerMayBeASubjectAsText() {
    Subject dora = Subject.of("sso", "dora");
    Shapes.Pouch pouch = with(new Shapes.Pouch(), made -> made.maker = "sso:dora");

    assertStored(dora, em -> em.persist(pouch));
    assertRefused(dora, "boxes#sell", em -> in(em, pouch).holder = "sso:dora");
    assertRefused(
        dora,
        "write maker",
        em ->
            em.persist(
                with(
                    new Shapes.Pouch(),
                    made -> {
                      made.holder = "sso:dora";
                      made.maker = "sso:eve";
                    })));
  }

  @Test
  void aRowOfAnotherTenantOrNoneAtAllIsRefusedLikeAHiddenOne() {
    database.execute(
        "update Box set tenant = 'south', keeper_id = %d where id = %d"
            .formatted(ann.id, theirs.id));

    for (long id : List.of(theirs.id, -1L)) {
      assertRefused(
          ann,
          "boxes#use",
          em -> em.persist(with(new Receipt(), made -> made.box = em.getReference(Box.class, id))));
    }
  }

  @Test
  void aProtectedAssociationProtectsThePlainColumnThatWritesIt() {
    assertRefused(ann, "write sealerId", em -> in(em, mine).sealerId = bob.id);
    assertRefused(
        ann, "write sealerId", em -> em.persist(with(box(ann, "c"), box -> box.sealerId = bob.id)));
    assertStored(ann, em -> em.persist(with(box(ann, "c"), box -> box.sealerId = ann.id)));
  }

  @Test
  void aParentThatHoldsTheKeyTakesNoChildFromAnother() {
    Lock lock = new Lock();
    asSystem(em -> em.persist(lock));

    assertRefused(ann, "Lock " + lock.id, em -> in(em, mine).lock = in(em, lock));
    assertStored(ann, em -> em.persist(with(new Lock(), made -> in(em, mine).lock = made)));
  }

  @Test
  void theOrderOfAnInverseListBelongsToItsOwner() {
    for (int i = 0; i < 2; i++) {
      assertStored(
          ann, em -> in(em, mine).pages.add(with(new Page(), page -> page.box = in(em, mine))));
    }

    assertRefused(bob, "change pages", em -> Collections.reverse(in(em, mine).pages));
    assertStored(ann, em -> Collections.reverse(in(em, mine).pages));
  }

  @Test
  void aValueWithNoEqualsChangesOnlyWithItsTextAndByItsStoredParent() {
    Crate crate = with(new Crate(), made -> made.setBox(theirs));
    crate.setNote(new StringBuilder("note"));
    asSystem(em -> em.persist(crate));

    assertStored(
        ann,
        em -> {
          em.find(Crate.class, crate.getId());
          in(em, mine).title = "new";
        });
    assertRefused(
        ann, "change note", em -> em.find(Crate.class, crate.getId()).getNote().append('s'));
    assertRefused(
        ann,
        "change note",
        em -> {
          in(em, theirs).keeper = in(em, ann);
          em.find(Crate.class, crate.getId()).getNote().append('s');
        });
  }
}
