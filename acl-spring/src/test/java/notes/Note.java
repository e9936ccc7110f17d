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
@Permittable(parent = "notebook", policy = NotePolicy.class, masks = @Mask(route = "notes#write"))
@Enforced(read = "notes#read", write = "notes#write")
public class Note {
  @Id
  @GeneratedValue(strategy = GenerationType.IDENTITY)
  public Long id;

  public boolean locked;
  @ManyToOne @JsonIgnore public Notebook notebook;
  public String remark;
  public String text;
}
