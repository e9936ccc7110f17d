package dev.permittable.acl.spring.guard.town;

import dev.permittable.acl.Mask;
import dev.permittable.acl.Permittable;
import dev.permittable.acl.rule.Fields;
import dev.permittable.acl.rule.Policy;
import jakarta.persistence.Entity;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.GenerationType;
import jakarta.persistence.Id;
import jakarta.persistence.ManyToOne;

@Entity
@Permittable(parent = "pet", policy = Visit.Booking.class, masks = @Mask(route = "visits#create"))
public class Visit {
  public static class Booking implements Policy {
    @Override
    public void define(Routes routes) {
      routes.on("visits#create").writable(Fields.only("reason"));
    }
  }

  @Id
  @GeneratedValue(strategy = GenerationType.IDENTITY)
  Long id;

  String reason;
  boolean paid;
  @ManyToOne Pet pet;

  public Long getId() {
    return id;
  }

  public void setId(Long id) {
    this.id = id;
  }

  public String getReason() {
    return reason;
  }

  public void setReason(String reason) {
    this.reason = reason;
  }

  public boolean isPaid() {
    return paid;
  }

  public void setPaid(boolean paid) {
    this.paid = paid;
  }

  public Pet getPet() {
    return pet;
  }

  public void setPet(Pet pet) {
    this.pet = pet;
  }
}
