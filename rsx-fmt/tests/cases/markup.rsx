fn indentation()->Html{<main><section   class = "a"   id='b' hidden>
<h1>Title</h1>



          <img src=a.png><br/><a href=/docs/ >docs</a>
<div>
</div></section></main>}

fn prose() -> Html {
<p>Text that is too long for one line is wrapped at its spaces, and an inline element (<a href="/terms">like this one</a>), with
what
touches it, moves as a whole. 日本語の文字は二つの桁を使います。 日本語の文字は二つの桁を使います。</p>
}

fn attributes() -> Html {
<form><input type="email" name="email" placeholder="you@example.com" value={form.email} required autocomplete="email"/>
<a
href="/"
>Home</a>
<img src="https://example.com/a/path/that/is/so/long/that/no/line/could/hold/it/whatever/was/done/picture.png">
<button class={rsx::classes!["button", ("button-primary", is_primary), ("button-disabled", !is_enabled), extra]} {.. rest}>Go</button>
<Each items={&[1,2]} as={(i,n)}>{i}</Each>
</form>
}

fn no_space_no_break() -> Html {
<ul><li>A break between these would be a space</li><li>so they stay together on their line</li><li>even if it is long</li></ul>
}

fn twice_the_width() -> Html {
<ul><li>These touch as well, but there is far too much text in them for one line of any length to hold</li><li>so the formatter breaks inside each of them, where the compiler drops the line break again</li></ul>
}

fn no_text_here() -> Html {
<table><tr><td>In a row a break means nothing</td><td>so each cell can have its own line</td><td>like this</td></tr></table>
}

fn spaces_at_the_edges() -> Html {
<p> These two spaces reach the page, and a line break in the place of either one would not, so both stay. </p>
}

fn slots() -> Html {
<Table><WithRow id={1}>A slot writes nothing where it stands</WithRow>{if wide { <WithRow id={2}>nor does this</WithRow> }}</Table>
}
