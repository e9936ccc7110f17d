package dev.permittable.acl.spring.guard.town;

import com.fasterxml.jackson.annotation.JsonSubTypes;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import dev.permittable.acl.Mask;
import dev.permittable.acl.Permittable;
import dev.permittable.acl.rule.Fields;
import dev.permittable.acl.rule.Policy;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;

/** Has an id that clients choose, a subclass, and attributes that Hibernate reaches by getters. */
@Entity
@Permittable(
    policy = Parcel.Sending.class,
    masks =
        @Mask(
            route = {"parcels#create", "parcels#edit"},
            allow = "role:reader"))
@JsonTypeInfo(use = JsonTypeInfo.Id.NAME, property = "kind", defaultImpl = Parcel.class)
@JsonSubTypes(@JsonSubTypes.Type(name = "express", value = Parcel.Express.class))
public class Parcel {
  public static class Sending implements Policy {
    @Override
    public void define(Routes routes) {
      routes.on("parcels#create", "parcels#edit").writable(Fields.allExcept("free"));
    }
  }

  @Entity(name = "Express")
  public static class Express extends Parcel {
    private Integer hours;

    public Integer getHours() {
      return hours;
    }

    public void setHours(Integer hours) {
      this.hours = hours;
    }
  }

  private String code;
  private boolean gratis;

  @Id
  public String getCode() {
    return code;
  }

  public void setCode(String code) {
    this.code = code;
  }

  public boolean isFree() {
    return gratis;
  }

  public void setFree(boolean free) {
    this.gratis = free;
  }
}
