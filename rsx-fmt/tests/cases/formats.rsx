fn values() -> Html {
    <div>
        <a href = f"/tags/{ tag.name }?page={page+1}"   class=f'tag  "{kind( "a",'}' )}"  &amp;' />
        <p x-data=f"{{ open:{ open },n:{{{n+1}}} }}" />
        <p style=f"width: { share*100.0 :.1 }%" title=f"{a+b:>width$}|{n::<3}|{n: <3}|{None::<u8>}" />
        <p @click=f"load( { url"/users/{id+1:03}  " } ,{js'{ a }'})" />
        <p title=f"{ {a+1} } {if a {1} else {2}} {match a {1=>2,_=>3}} {a/* why */+1} {<b  id=f"{a+1}">c</b>}" />
        <Link href=f"/{id+1}" attr:title=f"{ name }" />
        <script rsx:body=f"go( {a+1} )" />
        <a id="a" href=f"/a/path/that/is/too/long/for/any/line/{first_argument+1}/and/that/goes/on/{second(argument,1)}/further" />
        <p title=f"{first_long_name.second_long_name().filter(|x|x.is_shown).map(|x|x.third_long_name).count()}" />
    </div>
}

fn several_lines() -> Html {
  <div>
    <p id="a" x-data=f"{{
          open: {a+1},
   shut: {f(1,
       2)} }}" />
  </div>
}
