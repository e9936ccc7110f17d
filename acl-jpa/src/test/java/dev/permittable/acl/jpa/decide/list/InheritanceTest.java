package dev.permittable.acl.jpa.decide.list;

import static dev.permittable.acl.Access.ALLOW;
import static org.assertj.core.api.Assertions.assertThat;

import dev.permittable.acl.Mask;
import dev.permittable.acl.Permittable;
import dev.permittable.acl.Subject;
import dev.permittable.acl.jpa.Actor;
import dev.permittable.acl.jpa.decide.InTransaction;
import dev.permittable.acl.jpa.support.Setup;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.Inheritance;
import jakarta.persistence.InheritanceType;
import jakarta.persistence.MappedSuperclass;
import jakarta.persistence.criteria.CriteriaUpdate;
import jakarta.persistence.criteria.Root;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Three levels of subclasses with different masks, in each inheritance strategy. */
class InheritanceTest extends InTransaction {
  private static final String VIEW = "things#view";
  private static final String SIGN = "things#sign";

  @MappedSuperclass
  @Permittable(masks = @Mask(route = VIEW, everyone = ALLOW))
  abstract static class Thing {
    @Id Long id;
    String label;
  }

  @Entity(name = "SingleTop")
  @Inheritance(strategy = InheritanceType.SINGLE_TABLE)
  static class SingleTop extends Thing {}

  @Entity(name = "SingleMiddle")
  @Permittable(
      masks = {@Mask(route = VIEW, allow = "role:staff"), @Mask(route = SIGN, everyone = ALLOW)})
  static class SingleMiddle extends SingleTop {}

  @Entity(name = "SingleBottom")
  @Permittable(masks = @Mask(route = VIEW, everyone = ALLOW, deny = "role:staff"))
  static class SingleBottom extends SingleMiddle {}

  @Entity(name = "JoinedTop")
  @Inheritance(strategy = InheritanceType.JOINED)
  static class JoinedTop extends Thing {}

  @Entity(name = "JoinedMiddle")
  @Permittable(
      masks = {@Mask(route = VIEW, allow = "role:staff"), @Mask(route = SIGN, everyone = ALLOW)})
  static class JoinedMiddle extends JoinedTop {}

  @Entity(name = "JoinedBottom")
  @Permittable(masks = @Mask(route = VIEW, everyone = ALLOW, deny = "role:staff"))
  static class JoinedBottom extends JoinedMiddle {}

  @Entity(name = "SeparateTop")
  @Inheritance(strategy = InheritanceType.TABLE_PER_CLASS)
  static class SeparateTop extends Thing {}

  @Entity(name = "SeparateMiddle")
  @Permittable(
      masks = {@Mask(route = VIEW, allow = "role:staff"), @Mask(route = SIGN, everyone = ALLOW)})
  static class SeparateMiddle extends SeparateTop {}

  @Entity(name = "SeparateBottom")
  @Permittable(masks = @Mask(route = VIEW, everyone = ALLOW, deny = "role:staff"))
  static class SeparateBottom extends SeparateMiddle {}

  private final Subject carol = Subject.of("oidc", "carol");

  @Override
  protected Setup setup() {
    return Setup.of(
        SingleTop.class,
        SingleMiddle.class,
        SingleBottom.class,
        JoinedTop.class,
        JoinedMiddle.class,
        JoinedBottom.class,
        SeparateTop.class,
        SeparateMiddle.class,
        SeparateBottom.class);
  }

  static List<List<Thing>> hierarchies() {
    return List.of(
        List.of(new SingleTop(), new SingleMiddle(), new SingleBottom()),
        List.of(new JoinedTop(), new JoinedMiddle(), new JoinedBottom()),
        List.of(new SeparateTop(), new SeparateMiddle(), new SeparateBottom()));
  }

  @ParameterizedTest
  @MethodSource("hierarchies")
  void eachRowFollowsTheMaskOfItsOwnClassWithOrWithoutSeededEntries(List<Thing> things) {
    store(things);
    assertEachFollowsItsMask(things.get(0), things.get(1), things.get(2));

    assertThat(em.createNativeQuery("delete from acl_permission").executeUpdate()).isPositive();
    commit();

    assertEachFollowsItsMask(things.get(0), things.get(1), things.get(2));
  }

  @ParameterizedTest
  @MethodSource("hierarchies")
  void aGrantReachesOnlyTheSubclassesThatDeclareTheRoute(List<Thing> things) {
    store(things);
    give(carol, "admin");
    roles.grant("admin", "*");

    assertAllowed(acl.as(carol), SIGN, things.get(0).getClass(), things.get(1), things.get(2));
  }

  @ParameterizedTest
  @MethodSource("hierarchies")
  void aBulkUpdateChangesJustTheAllowedRows(List<Thing> things) {
    store(things);
    acl.on(things.get(0)).deny(VIEW, carol);

    relabel(things.get(0).getClass());

    assertThat(
            ids(
                every(things.get(0).getClass()).stream()
                    .filter(thing -> thing.label != null)
                    .toList()))
        .containsExactly(2L);
  }

  private <T> void relabel(Class<T> type) {
    CriteriaUpdate<T> update = em.getCriteriaBuilder().createCriteriaUpdate(type);
    Root<T> root = update.from(type);
    em.createQuery(update.set("label", "seen").where(acl.as(carol).where(VIEW, root, update)))
        .executeUpdate();
    commit();
  }

  private void store(List<Thing> things) {
    for (int i = 0; i < things.size(); i++) {
      things.get(i).id = (long) i;
      save(things.get(i));
    }
    commit();
  }

  private void assertEachFollowsItsMask(Thing top, Thing middle, Thing bottom) {
    Actor staff = acl.as(carol).withRoles(List.of("staff"));
    assertAllowed(acl.anonymous(), VIEW, top.getClass(), top, bottom);
    assertAllowed(staff, VIEW, top.getClass(), top, middle);
    assertAllowed(staff, VIEW, middle.getClass(), middle);
    assertAllowed(staff, VIEW, bottom.getClass());
    assertAllowed(staff, SIGN, top.getClass(), middle, bottom);
  }
}
