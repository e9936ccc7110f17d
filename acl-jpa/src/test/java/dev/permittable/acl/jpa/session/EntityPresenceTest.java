package dev.permittable.acl.jpa.session;

import static dev.permittable.acl.Access.ALLOW;
import static dev.permittable.acl.rule.Rules.attribute;
import static dev.permittable.acl.rule.Rules.not;
import static jakarta.persistence.FetchType.LAZY;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.permittable.acl.Decision;
import dev.permittable.acl.EntityRef;
import dev.permittable.acl.Mask;
import dev.permittable.acl.Permittable;
import dev.permittable.acl.jpa.decide.InTransaction;
import dev.permittable.acl.jpa.fixture.Routes;
import dev.permittable.acl.jpa.support.Setup;
import dev.permittable.acl.rule.Policy;
import jakarta.persistence.Cacheable;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.ManyToMany;
import jakarta.persistence.ManyToOne;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.hibernate.Hibernate;
import org.hibernate.annotations.SQLRestriction;
import org.hibernate.annotations.SoftDelete;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Parents, and the entities that rules reach, count only while present, whatever is cached. */
class EntityPresenceTest extends InTransaction {
  private static final String READ = "docs#read";
  private static final String PRINT = "docs#print";
  private static final String COPY = "docs#copy";

  @Entity(name = "Folder")
  @Cacheable
  @SQLRestriction("archived = false")
  @Permittable(masks = @Mask(route = READ, everyone = ALLOW))
  static class Folder {
    @Id Long id = 1L;
    boolean archived;
  }

  @Entity(name = "Ban")
  static class Ban {
    @Id Long id = 1L;
  }

  /** Not annotated, and hidden by a row of another table. */
  @Entity(name = "Licence")
  @Cacheable
  @SQLRestriction("not exists (select 1 from Ban b where b.id = id)")
  static class Licence {
    @Id Long id = 1L;
    boolean printable = true;
  }

  @Entity(name = "Tag")
  @SoftDelete
  static class Tag {
    @Id Long id = 1L;
  }

  static class DocPolicy implements Policy {
    @Override
    public void define(Routes routes) {
      routes.on(PRINT).allow(attribute("licence.printable").is(true));
      routes.on(COPY).allow(not(attribute("tags").isNull()));
    }
  }

  @Entity(name = "Doc")
  @Permittable(
      parent = "folder",
      policy = DocPolicy.class,
      masks = @Mask(route = {READ, PRINT, COPY}))
  static class Doc {
    @Id Long id = 1L;

    @ManyToOne(fetch = LAZY)
    Folder folder;

    @ManyToOne(fetch = LAZY)
    Licence licence;

    @ManyToMany Set<Tag> tags = new HashSet<>();
  }

  private Doc doc;

  @Override
  protected Setup setup() {
    return Setup.of(Folder.class, Ban.class, Licence.class, Tag.class, Doc.class).cached();
  }

  @BeforeEach
  void fileADocument() {
    doc = new Doc();
    doc.folder = save(new Folder());
    doc.licence = save(new Licence());
    doc.tags.add(save(new Tag()));
    save(doc);
    commit();
  }

  @Test
  void aCachedParentThatIsHiddenIsNoParent() {
    assertAllowed(acl.anonymous(), READ, Doc.class, doc);
    Hibernate.unproxy(em.find(Folder.class, 1L), Folder.class).archived = true;
    commit();

    assertThat(unit.factory().getCache().contains(Folder.class, 1L)).isTrue();
    assertAllowed(acl.anonymous(), READ, Doc.class);
    assertThat(acl.parentOf(doc)).isEmpty();
    assertThat(acl.anonymous().explain(READ, doc.folder).cause()).isEqualTo(Decision.Cause.DELETED);
    assertThat(acl.find(new EntityRef("Folder", "1"))).isEmpty();
  }

  @Test
  void aHiddenEntityKeepsItsExactAnswersAndCanOnlyBeClosedFurther() {
    em.find(Folder.class, 1L).archived = true;
    commit();

    assertThat(acl.on(doc.folder).permission(READ)).isTrue();
    assertThatIllegalArgumentException()
        .isThrownBy(() -> acl.on(doc.folder).allow(READ))
        .withMessageContaining("restore it first");
    acl.on(doc.folder).deny(READ);
    assertThat(acl.on(doc.folder).permission(READ)).isFalse();
  }

  @Test
  void aRuleDoesNotReachAnEntityThatAnotherRowHides() {
    assertAllowed(acl.anonymous(), PRINT, Doc.class, doc);
    save(new Ban());
    em.flush();
    assertAllowed(acl.anonymous(), PRINT, Doc.class);
  }

  @Test
  void aSoftDeletedElementLeavesItsCollection() {
    assertAllowed(acl.anonymous(), COPY, Doc.class, doc);
    commit();
    em.remove(em.find(Tag.class, 1L));
    commit();
    assertAllowed(acl.anonymous(), COPY, Doc.class);
  }

  @Test
  void aRuleReadsTheStoredStateOfADetachedAssociate() {
    Doc managed = em.find(Doc.class, 1L);
    Licence forged = new Licence();
    forged.printable = false;
    managed.licence = forged;
    assertThat(acl.anonymous().can(PRINT, managed)).isTrue();
  }

  @Test
  void whatARuleReachesIsProbedWithTheEntries() {
    Doc loaded =
        em.createQuery("from Doc d join fetch d.licence join fetch d.folder", Doc.class)
            .getSingleResult();
    Runnable check =
        () ->
            assertThat(acl.anonymous().filterAll(List.of(READ, PRINT), List.of(loaded))).hasSize(1);

    assertThat(unit.statements(check)).hasSize(1);
    assertThat(unit.statements(check)).isEmpty();
  }
}
