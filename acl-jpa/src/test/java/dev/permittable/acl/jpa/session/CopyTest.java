package dev.permittable.acl.jpa.session;

import static dev.permittable.acl.Access.ALLOW;
import static dev.permittable.acl.jpa.fixture.Routes.EDIT;
import static dev.permittable.acl.jpa.fixture.Routes.SHOW;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import dev.permittable.acl.Mask;
import dev.permittable.acl.Permittable;
import dev.permittable.acl.Subject;
import dev.permittable.acl.jpa.HasPermissions;
import dev.permittable.acl.jpa.PermissionsLink;
import dev.permittable.acl.jpa.PermittableEntity;
import dev.permittable.acl.jpa.decide.InTransaction;
import dev.permittable.acl.jpa.support.Setup;
import jakarta.persistence.Entity;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.GenerationType;
import jakarta.persistence.Id;
import java.util.List;
import org.junit.jupiter.api.Test;

/** A copy of an entity is another entity: it starts from the mask, and shares no edit. */
class CopyTest extends InTransaction {
  private static final Subject ANN = Subject.of("oidc", "ann");
  private static final Subject BOB = Subject.of("oidc", "bob");

  @Entity(name = "Offer")
  @Permittable(masks = {@Mask(route = SHOW, everyone = ALLOW), @Mask(route = EDIT)})
  static class Offer extends PermittableEntity implements Cloneable {
    @Id @GeneratedValue Long id;

    Offer copy() throws CloneNotSupportedException {
      Offer copy = (Offer) clone();
      copy.id = null;
      return copy;
    }
  }

  @Entity(name = "Sheet")
  @Permittable(masks = {@Mask(route = SHOW, everyone = ALLOW), @Mask(route = EDIT)})
  static class Sheet implements HasPermissions, Cloneable {
    private final transient PermissionsLink link = PermissionsLink.create();
    @Id long id;

    @Override
    public PermissionsLink permissionsLink() {
      return link;
    }

    Sheet copy(long newId) throws CloneNotSupportedException {
      Sheet copy = (Sheet) clone();
      copy.id = newId;
      return copy;
    }
  }

  @Entity(name = "Slip")
  @Permittable(masks = @Mask(route = EDIT))
  static class Slip {
    @Id
    @GeneratedValue(strategy = GenerationType.IDENTITY)
    Long id;
  }

  @Override
  protected Setup setup() {
    return Setup.of(Offer.class, Sheet.class, Slip.class);
  }

  @Test
  void clonesHaveTheirOwnEntries() throws Exception {
    Offer stored = em.find(Offer.class, unit.persist(new Offer()).id);
    Offer anns = save(stored.copy());
    Offer bobs = save(stored.copy());
    anns.getPermissions().allow(EDIT, ANN);
    acl.on(bobs).allow(EDIT, BOB);
    assertThat(anns.permission(EDIT, BOB)).isNull();
    commit();
    assertAllowed(acl.as(ANN), EDIT, Offer.class, anns);
    assertAllowed(acl.as(BOB), EDIT, Offer.class, bobs);
  }

  @Test
  void soDoThoseWhoseLinkIsFinal() throws Exception {
    Sheet stored = save(new Sheet());
    em.flush();
    Sheet anns = save(stored.copy(1));
    Sheet bobs = save(anns.copy(2));
    anns.getPermissions().allow(EDIT, ANN);
    bobs.getPermissions().allow(EDIT, BOB);
    commit();
    assertAllowed(acl.as(ANN), EDIT, Sheet.class, anns);
    assertAllowed(acl.as(BOB), EDIT, Sheet.class, bobs);
  }

  @Test
  void aCloneOfANewEntityNeitherGetsItsEditsNorGivesItAny() throws Exception {
    Offer original = new Offer();
    original.getPermissions().allow(EDIT, ANN);
    Offer copy = original.copy();
    copy.getPermissions().allow(EDIT, BOB);
    save(original);
    Offer merged = em.merge(copy);
    commit();
    assertAllowed(acl.as(ANN), EDIT, Offer.class, original);
    assertAllowed(acl.as(BOB), EDIT, Offer.class, merged);
  }

  @Test
  void persistingACloneElsewhereLeavesTheOriginalInItsSession() throws Exception {
    Offer stored = em.find(Offer.class, unit.persist(new Offer()).id);
    unit.persist(stored.copy());
    assertThat(stored.permission(SHOW)).isTrue();
  }

  @Test
  void aCloneThatKeepsItsIdIsDetachedAndNotNew() throws Exception {
    Sheet stored = save(new Sheet());
    stored.getPermissions().deny(SHOW);
    em.flush();
    Sheet snapshot = stored.copy(stored.id);
    assertThatIllegalStateException()
        .isThrownBy(() -> snapshot.permission(SHOW))
        .withMessageContaining("detached");
    assertThat(acl.anonymous().can(SHOW, snapshot)).isFalse();
  }

  @Test
  void anObjectThatIsPersistedAgainAsAnotherRowStartsFromTheMask() {
    Offer offer = new Offer();
    offer.getPermissions().allow(EDIT, ANN);
    save(offer);
    em.flush();
    offer.getPermissions().reset(EDIT, ANN);
    em.detach(offer);
    offer.id = null;
    assertThat(acl.as(ANN).can(EDIT, offer)).isFalse();
    save(offer).getPermissions().allow(EDIT, BOB);
    commit();
    assertAllowed(acl.as(ANN), EDIT, Offer.class);
    assertAllowed(acl.as(BOB), EDIT, Offer.class, offer);
  }

  @Test
  void soDoesOneThatIsMergedAfterItsFirstRowWasDeleted() {
    Slip slip = new Slip();
    acl.on(slip).allow(EDIT, ANN);
    save(slip);
    em.clear();
    em.remove(em.find(Slip.class, slip.id));
    em.flush();
    em.clear();
    slip.id = null;
    em.merge(slip);
    commit();
    assertThat(every(Slip.class)).hasSize(1);
    assertAllowed(acl.as(ANN), EDIT, Slip.class);
  }

  @Test
  void editsThatASavepointTookBackAreWrittenWithTheNextAttempt() {
    List<Offer> offers = List.of(new Offer(), new Offer(), new Offer(), new Offer());
    acl.onAll(offers).deny(SHOW, ANN);
    save(offers.get(0));
    em.flush();
    rollBackToSavepoint(
        () -> {
          offers.forEach(em::persist);
          em.flush();
        });
    offers.forEach(offer -> offer.id = null);
    em.merge(offers.get(1));
    save(offers.get(2));
    save(offers.get(0));
    commit();
    save(offers.get(3));
    commit();
    assertThat(every(Offer.class)).hasSize(5);
    assertAllowed(acl.as(ANN), SHOW, Offer.class, offers.get(0));
  }

  @Test
  void soTheyAreUnderTheSameId() {
    Sheet sheet = new Sheet();
    sheet.getPermissions().deny(SHOW, ANN);
    rollBackToSavepoint(
        () -> {
          save(sheet);
          em.flush();
        });
    save(sheet);
    commit();
    assertAllowed(acl.as(ANN), SHOW, Sheet.class);
    assertAllowed(acl.as(BOB), SHOW, Sheet.class, sheet);
  }
}
