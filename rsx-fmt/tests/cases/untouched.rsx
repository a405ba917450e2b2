fn whitespace_that_shows() -> Html {
<div>
<pre>
  a   <b>b   { 1+1 }</b>
</pre>
<textarea   name="a"> x

y </textarea>
<p rsx:preserve>  z  {if a { <i>  deep  </i> }}</p>
<script>
  if (a<b) {   go() }
</script>
<!-- a   comment
  of two lines -->
<p title="two
   lines">{"a  string
   of two lines"}</p>
<nav rsx:trim><a>a</a> <a>b</a>
one
word</nav>
</div>
}

fn comments() -> Html {
// Above the tag.
<div // after the name
id="a" // after an attribute
// on its own line
/* before one */ class="b">
{/* on its own line */}
<p>a</p> {/* after a tag */}
{
// a line comment
}
{ /* before */ value /* after */ }
{value // after a value
}
{match a {
// before an arm
1=><b>one</b>, // after an arm
_=>(),
}}
</div>
}

#[rustfmt::skip]
fn skipped<A, B>()->Html{
  <p   id="a">{ a+b }
     text</p>
}

fn partly_skipped()->Html{
#[rustfmt::skip]
let a   = <b   id="a">{ 1+1 }</b>;
<p   id="b">{a}</p>
}
