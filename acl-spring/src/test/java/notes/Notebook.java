package notes;

import com.fasterxml.jackson.annotation.JsonIgnore;
import dev.permittable.acl.Enforced;
import dev.permittable.acl.Mask;
import dev.permittable.acl.Permittable;
import jakarta.persistence.Entity;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.GenerationType;
import jakarta.persistence.Id;
import jakarta.persistence.ManyToOne;

@Entity
@Permittable(
    masks = {
      @Mask(route = "notes#write", implies = "notes#read", owner = "owner"),
      @Mask(
          route = {"acl#manage", "acl#share"},
          owner = "owner")
    })
@Enforced(read = "notes#read", write = "notes#write", delete = "acl#manage")
public class Notebook {
  @Id
  @GeneratedValue(strategy = GenerationType.IDENTITY)
  public Long id;

  @ManyToOne @JsonIgnore public Member owner;
  public String title;
}
