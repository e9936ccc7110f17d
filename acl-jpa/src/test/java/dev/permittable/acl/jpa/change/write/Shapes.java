package dev.permittable.acl.jpa.change.write;

import static jakarta.persistence.CascadeType.ALL;
import static jakarta.persistence.FetchType.LAZY;

import dev.permittable.acl.Enforced;
import dev.permittable.acl.Mask;
import dev.permittable.acl.Permittable;
import dev.permittable.acl.Permitted;
import dev.permittable.acl.jpa.fixture.Routes;
import dev.permittable.acl.jpa.support.Setup;
import dev.permittable.acl.rule.Fields;
import dev.permittable.acl.rule.Policy;
import jakarta.persistence.AttributeConverter;
import jakarta.persistence.Column;
import jakarta.persistence.Convert;
import jakarta.persistence.ElementCollection;
import jakarta.persistence.Embeddable;
import jakarta.persistence.Embedded;
import jakarta.persistence.EmbeddedId;
import jakarta.persistence.Entity;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.GenerationType;
import jakarta.persistence.Id;
import jakarta.persistence.IdClass;
import jakarta.persistence.JoinColumn;
import jakarta.persistence.ManyToMany;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.MapKeyJoinColumn;
import jakarta.persistence.MappedSuperclass;
import jakarta.persistence.MapsId;
import jakarta.persistence.OneToMany;
import jakarta.persistence.OneToOne;
import jakarta.persistence.OrderColumn;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.hibernate.annotations.Any;
import org.hibernate.annotations.AnyDiscriminatorValue;
import org.hibernate.annotations.AnyKeyJavaClass;
import org.hibernate.annotations.Cache;
import org.hibernate.annotations.CacheConcurrencyStrategy;
import org.hibernate.annotations.Filter;
import org.hibernate.annotations.FilterDef;
import org.hibernate.annotations.Immutable;
import org.hibernate.annotations.TenantId;

/** Every other way that an application keeps a parent, an owner or a reference. */
final class Shapes {
  static final String USE = "boxes#use";

  private Shapes() {}

  static Setup setup() {
    return Setup.of(
            Keeper.class,
            Box.class,
            Lid.class,
            Slot.class,
            Stamp.class,
            Lock.class,
            Receipt.class,
            Crate.class,
            Manifest.class,
            Page.class,
            Tray.class,
            Pouch.class)
        .cached();
  }

  @MappedSuperclass
  abstract static class Tenanted {
    @TenantId String tenant;
    String title;
  }

  @MappedSuperclass
  abstract static class Thing extends Tenanted {
    @Id @GeneratedValue Long id;
  }

  @Entity(name = "Keeper")
  @Permitted
  static class Keeper extends Thing {}

  static class Boxes implements Policy {
    @Override
    public void define(Routes routes) {
      routes.on(USE).writable(Fields.allExcept("sealer"));
    }
  }

  @Entity(name = "Box")
  @FilterDef(name = "titled")
  @Permittable(policy = Boxes.class, masks = @Mask(route = USE, owner = "keeper"))
  @Enforced(read = USE, write = USE)
  static class Box extends Thing {
    @Column(unique = true)
    String code;

    @ManyToOne(fetch = LAZY)
    @JoinColumn(updatable = false)
    Keeper keeper;

    @Column(name = "sealer_id")
    Long sealerId;

    @ManyToOne(fetch = LAZY)
    @JoinColumn(name = "sealer_id", insertable = false, updatable = false)
    Keeper sealer;

    @OneToOne(fetch = LAZY)
    Lock lock;

    @OneToMany(mappedBy = "box", cascade = ALL)
    @OrderColumn(name = "place")
    List<Page> pages = new ArrayList<>();
  }

  @Entity(name = "Page")
  @Permittable(parent = "box")
  @Enforced(write = USE)
  static class Page extends Tenanted {
    @Id
    @GeneratedValue(strategy = GenerationType.IDENTITY)
    Long id;

    @ManyToOne(fetch = LAZY)
    Box box;
  }

  @Entity(name = "Tray")
  @Cache(usage = CacheConcurrencyStrategy.READ_WRITE)
  @Permittable(masks = @Mask(route = USE, owner = "keeper"))
  @Enforced(write = USE)
  static class Tray extends Thing {
    @ManyToOne(fetch = LAZY)
    Keeper keeper;
  }

  static class Pouches implements Policy {
    @Override
    public void define(Routes routes) {
      routes.on(USE).writable(Fields.allExcept("maker"));
    }
  }

  /** Names its subjects as text. */
  @Entity(name = "Pouch")
  @Permittable(
      policy = Pouches.class,
      masks = {
        @Mask(
            route = USE,
            owner = {"holder", "maker"}),
        @Mask(route = "boxes#sell", owner = "holder")
      })
  @Enforced(write = USE)
  static class Pouch extends Thing {
    String holder;
    String maker;
  }

  /** Shares its parent's id. */
  @Entity(name = "Lid")
  @Permittable(parent = "box")
  @Enforced(write = USE)
  static class Lid extends Tenanted {
    @Id Long id;

    @MapsId
    @OneToOne(fetch = LAZY)
    Box box;
  }

  static class SlotId implements Serializable {
    Long box;
    int place;

    @Override
    public boolean equals(Object other) {
      return other instanceof SlotId id && Objects.equals(box, id.box) && place == id.place;
    }

    @Override
    public int hashCode() {
      return place;
    }
  }

  /** Has its parent in an id class. */
  @Entity(name = "Slot")
  @IdClass(SlotId.class)
  @Permittable(parent = "box")
  @Enforced(write = USE)
  static class Slot extends Tenanted {
    @Id @ManyToOne Box box;
    @Id int place;
  }

  @Embeddable
  record StampId(@ManyToOne Box box, int place) implements Serializable {}

  /** Has no permissions, and a reference in its id. */
  @Entity(name = "Stamp")
  static class Stamp extends Tenanted {
    @EmbeddedId StampId id;
  }

  /** Its parent has the key. */
  @Entity(name = "Padlock")
  @Permittable(parent = "box")
  @Enforced(write = USE)
  static class Lock extends Thing {
    @OneToOne(mappedBy = "lock")
    Box box;
  }

  /** Is inserted as it was when it was persisted. */
  @Entity(name = "Receipt")
  @Immutable
  @Permittable(parent = "box")
  @Enforced(write = USE)
  static class Receipt extends Thing {
    @ManyToOne(fetch = LAZY)
    Box box;
  }

  @Embeddable
  record Spot(String shelf, @ManyToOne(fetch = LAZY) Box beside) {}

  /** Has no permissions, and every kind of reference. */
  @Entity(name = "Manifest")
  static class Manifest extends Thing {
    @Embedded Spot spot;

    @ElementCollection List<Spot> spots = new ArrayList<>();

    @ElementCollection
    @MapKeyJoinColumn(name = "box_id")
    Map<Box, Integer> counts = new HashMap<>();

    @ManyToOne
    @JoinColumn(name = "box_code", referencedColumnName = "code")
    Box byCode;

    @Any
    @AnyDiscriminatorValue(discriminator = "box", entity = Box.class)
    @AnyKeyJavaClass(Long.class)
    @Column(name = "about_type")
    @JoinColumn(name = "about_id")
    Object about;

    @ManyToMany
    @Filter(name = "titled", condition = "title is not null")
    Set<Box> boxes = new HashSet<>();
  }

  /** Is read and written through its accessors, and has a converted value with no equals. */
  @Entity(name = "Crate")
  @Permittable(parent = "box")
  @Enforced(write = USE)
  static class Crate {
    private Long id;
    private String tenant;
    private Box box;
    private StringBuilder note;

    @Id
    @GeneratedValue
    Long getId() {
      return id;
    }

    void setId(Long id) {
      this.id = id;
    }

    @TenantId
    String getTenant() {
      return tenant;
    }

    void setTenant(String tenant) {
      this.tenant = tenant;
    }

    @ManyToOne(fetch = LAZY)
    Box getBox() {
      return box;
    }

    void setBox(Box box) {
      this.box = box;
    }

    @Convert(converter = AsText.class)
    StringBuilder getNote() {
      return note;
    }

    void setNote(StringBuilder note) {
      this.note = note;
    }
  }

  static class AsText implements AttributeConverter<StringBuilder, String> {
    @Override
    public String convertToDatabaseColumn(StringBuilder value) {
      return value == null ? null : value.toString();
    }

    @Override
    public StringBuilder convertToEntityAttribute(String text) {
      return text == null ? null : new StringBuilder(text);
    }
  }
}
